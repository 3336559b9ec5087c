-- Each estimate's errors in every area, and their means over all areas, regions and classes of area. The
-- majority is the first group of the classification, such as White British.
-- grain: estimate, scheme, class
-- stored_as: results.backtest_scores
with majority as (
    select arg_min(scored_group, position) as ethnic_group from backtest.groups
),

by_area as (
    select
        cells.year, cells.estimate, cells.area, majority.ethnic_group as majority,
        coalesce(sum(cells.error) filter (cells.ethnic_group = majority.ethnic_group), 0) as error,
        sum(abs(cells.error)) / 2 as misallocation
    from backtest.cells as cells
    cross join majority
    group by all
),

regions as (
    -- Wales has no regions, so it stands as one.
    select areas.area, arg_min(wider.name, (wider.level <> 'region', parts.size)) as name
    from backtest.areas as areas
    inner join (
        select *, count(*) over (partition by area) as size from ref.area_parts
    ) as parts using (part)
    inner join ref.areas as wider on parts.area = wider.area
    where wider.level in ('region', 'country')
    group by all
),

classes as (
    select distinct area, 'all' as scheme, 'All areas' as class from backtest.areas
    union all
    select distinct area, 'area' as scheme, area as class from backtest.areas
    union all
    select area, 'region' as scheme, name as class from regions
    union all
    -- A merged area takes the class that most of its districts have.
    select areas.area, classes.scheme, classes.class
    from backtest.classes as classes
    inner join ({{ parts_of("select area from backtest.classes") }}) as own using (area)
    inner join backtest.areas as areas using (part)
    group by areas.area, classes.scheme, classes.class
    qualify row_number() over (partition by areas.area, classes.scheme order by count(*) desc, classes.class) = 1
)

select
    by_area.year,  -- The year of the census that scores the run
    by_area.estimate,  -- run, or the baseline shares_held, hamilton_perry or simple_scaling
    classes.scheme,  -- all, area, region, or a scheme of analysis.area_classes
    classes.class,  -- The area's code, or the name of the region or class
    by_area.majority,  -- The group whose share is scored by itself
    count(*) as areas,  -- The number of areas scored
    avg(abs(by_area.error)) as majority_error,  -- The mean absolute error of the majority's share, in points
    avg(by_area.error) as majority_bias,  -- The mean error of that share: above 0 if it is overstated
    avg(by_area.misallocation) as misallocation  -- The mean percentage of an area's people put in the wrong group
from by_area
inner join classes using (area)
group by all
