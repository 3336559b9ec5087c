-- How often the run's intervals for an area's share of a group hold the census's share.
-- grain: ethnic_group
-- stored_as: results.backtest_coverage
with shares as (
    select area, ethnic_group, {{ ratio("persons", "sum(persons) over (partition by replicate, area)") }} as share
    from ({{ on_scored_cells("backtest.replicates", ["replicate"], where="year = " ~ year_of("later")) }})
),

counted as (
    select year, area, ethnic_group, counted / sum(counted) over (partition by area) as share
    from backtest.cells
    where estimate = 'run'
)

select
    counted.year,  -- The year of the census that scores the run
    {{ group_or_all("ethnic_group") }} as ethnic_group,  -- The group's code, or ALL for all groups
    count(*) as cases,  -- The number of shares tested
    100 * avg((share between limits[2] and limits[4])::integer) as within_80,  -- The percentage inside the 80% limits
    100 * avg((share between limits[1] and limits[5])::integer) as within_95  -- The percentage inside the 95% limits
from counted
inner join (select area, ethnic_group, {{ limits_of("share") }} as limits from shares group by all) as drawn
    using (area, ethnic_group)
{{ and_everyone() }}
group by all
