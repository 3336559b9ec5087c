-- How often the run's limits for an area's share of a group hold the census's share.
-- grain: ethnic_group
-- stored_as: results.backtest_coverage
with cells as (
    select
        {{ stored_run | literal }} as run, year, area, ethnic_group, 0 as slice,
        sum(persons) as persons, sum(persons) as all_ages
    from backtest.population
    where year = {{ year_of("later") }}
    group by all
),

everyone as (
    select 0 as slice, 0 as first_age, 999 as last_age
),

places as (
    select distinct {{ stored_run | literal }} as run, own.area, areas.area as place, 1 as weight
    from ({{ parts_of("select area from backtest.population") }}) as own
    inner join backtest.areas as areas using (part)
),

pools as (
    select ethnic_group, scored_group as pool
    from backtest.groups
    where classification = (select classification from backtest.population limit 1)
),

ranges as (
    select
        place as area, ethnic_group,
        list_transform([lower_95, lower_80, persons, upper_80, upper_95], lambda people: people / everyone) as usual
    from ({{ model_ranges("cells", "everyone", "places", pools="pools") }})
),

shares as (
    select area, ethnic_group, {{ ratio("persons", "sum(persons) over (partition by replicate, area)") }} as share
    from ({{ on_scored_cells("backtest.replicates", ["replicate"], where="year = " ~ year_of("later")) }})
),

counted as (
    select year, area, ethnic_group, counted / sum(counted) over (partition by area) as share
    from backtest.cells
    where estimate = 'run'
),

tested as (
    select counted.*, ranges.usual, coalesce(drawn.limits, ranges.usual) as limits
    from counted
    left join ranges using (area, ethnic_group)
    left join (select area, ethnic_group, {{ limits_of("share") }} as limits from shares group by all) as drawn
        using (area, ethnic_group)
)

select
    year,  -- The year of the census that scores the run
    {{ group_or_all("ethnic_group") }} as ethnic_group,  -- The group's code, or ALL for all groups
    count(*) as cases,  -- The number of shares tested
    100 * avg((share between limits[2] and limits[4])::integer)
        as within_80,  -- The percentage inside the published 80% limits: those of the replicates, if there are any
    100 * avg((share between limits[1] and limits[5])::integer) as within_95,  -- The same for the 95% limits
    100 * avg((share between usual[2] and usual[4])::integer) as default_80,  -- The percentage in the default 80% range
    100 * avg((share between usual[1] and usual[5])::integer) as default_95  -- The same for the default 95% range
from tested
{{ and_everyone() }}
where limits is not null
group by all
