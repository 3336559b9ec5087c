-- Each census on the scored areas. An area takes the file that covers it whole with the fewest suppressed cells,
-- and then the most detail. A census that does not cover an area has no rows for it.
-- grain: role, area, ethnic_group, sex, age
with cells as (
    select counted.* replace (sources.role as role)
    from backtest.counted as counted
    inner join backtest.sources as sources on {{ is_source("counted", "sources") }}
),

inside as (
    select sources.area as source, areas.area, count(*) / any_value(areas.parts) as share
    from ({{ parts_of("select area from cells") }}) as sources
    inner join backtest.areas as areas using (part)
    group by all
    having count(*) = any_value(sources.parts)
),

chosen as (
    select files.role, files.file, inside.area
    from (
        select role, file, area as source, count(*) as cells, count(*) - count(persons) as suppressed
        from cells
        group by all
    ) as files
    inner join inside using (source)
    group by files.role, files.file, inside.area
    having abs(sum(inside.share) - 1) < 1e-9
    qualify row_number() over (
        partition by files.role, inside.area order by sum(files.suppressed), avg(files.cells) desc, files.file
    ) = 1
)

select
    cells.role, cells.year, cells.file, inside.area, cells.classification, cells.ethnic_group, cells.sex, cells.age,
    coalesce(sum(cells.persons), 0) as persons, count(*) - count(cells.persons) as suppressed
from cells
inner join inside on cells.area = inside.source
inner join chosen on cells.role = chosen.role and cells.file = chosen.file and inside.area = chosen.area
group by all
