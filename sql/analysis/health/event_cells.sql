-- Events, and the people at risk of them, in the same cells.
-- needs: input.events
-- grain: run, event, year, part, ethnic_group, sex, band
with population as (
    select
        run, year::integer as year, area::varchar as part, ethnic_group::varchar as code, sex::varchar as sex,
        age::integer as age, persons
    from results.population
    where year in (select year from input.events)
),

at_risk as (
    select
        run, event, year, part, groups.ethnic_group, groups.broad_group, population.sex, bands.band,
        population.persons * coalesce(bands.share, 1) as persons
    from population
    inner join analysis.event_coverage using (run, year, part)
    inner join analysis.event_kinds as kinds using (event)
    left join (select * from analysis.event_groups where side = 'run') as groups using (run, event, code)
    left join analysis.event_bands as bands using (run, event, year, age)
    where (bands.band is not null or (age is null and kinds.youngest = 0 and kinds.oldest = 150))
        and (list_contains(kinds.sexes, 'ALL') or list_contains(kinds.sexes, population.sex))
)

select
    run,
    event,
    year,
    part,
    ethnic_group,
    broad_group,
    sex,
    band,
    sum(events) as events,
    sum(cell_key) as cell_key,
    sum(persons) as persons  -- People at mid-year
from (
    select *, 0 as events, 0 as cell_key from at_risk
    union all by name
    select * exclude (source, left_out_because), 0 as persons from analysis.placed_events
    where left_out_because is null
)
group by all
