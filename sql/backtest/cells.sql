-- Each estimate of each area and group beside the later census. Every estimate is scaled to the census's total
-- for the area, so that an error in the official total is not counted as an error in the groups.
-- grain: estimate, area, ethnic_group
-- stored_as: results.backtest_cells
with counted as (
    select census.area, groups.scored_group as ethnic_group, sum(census.persons) as persons
    from backtest.censuses as census
    inner join backtest.groups as groups using (classification, ethnic_group)
    where census.role = 'later'
    group by census.area, groups.scored_group
    qualify sum(sum(census.persons)) over (partition by census.area) > 0
),

estimates as (
    select 'run' as estimate, area, ethnic_group, sum(persons) as persons
    from backtest.run
    where year = {{ year_of("later") }}
    group by all
    union all
    select 'shares_held' as estimate, * from backtest.shares_held
    union all
    select 'hamilton_perry' as estimate, * from backtest.hamilton_perry
    union all
    select 'simple_scaling' as estimate, * from backtest.simple_scaling
),

-- A baseline that lacks an area could not be compared with the others.
complete as (
    select estimate
    from estimates
    semi join counted using (area)
    group by estimate
    having count(distinct area) = (select count(distinct area) from counted)
)

select
    {{ year_of("later") }} as year,  -- The year of the census that scores the run
    estimate,  -- run, or the baseline shares_held, hamilton_perry or simple_scaling
    area,
    ethnic_group,
    coalesce(counted.persons, 0) as counted,  -- People in the later census
    sum(counted.persons) over by_area
    * {{ ratio("coalesce(estimates.persons, 0)", "sum(estimates.persons) over by_area") }}
        as estimated,  -- People in the estimate, scaled to the census's total for the area
    100 * (estimated - coalesce(counted.persons, 0))
    / sum(counted.persons) over by_area as error  -- The estimated share less the counted one, in percentage points
from complete
cross join (select distinct area from counted) as areas
cross join (select ethnic_group from counted union select ethnic_group from estimates) as groups
left join counted using (area, ethnic_group)
left join estimates using (estimate, area, ethnic_group)
window by_area as (partition by estimate, area)
