-- The run beside the later census by group and age, in the areas, groups and age bands that they share. Each area's
-- band is scaled to the census's total, so that an error in the official ages is not counted. A cell that the census
-- suppresses is left out on both sides. The baseline holds each age's mix as it was at the base.
-- grain: estimate, area, ethnic_group, age
with areas as ({{ common_areas("select area from backtest.age_census") }}),

links as ({{ group_links() }}),

groups as (
    -- The groups of the other scores serve, unless this table's are broader.
    select classification, ethnic_group, scored_group
    from backtest.groups
    where scored_group is not null and exists (
        from backtest.age_census semi join (from backtest.groups where scored_group is not null) using (classification)
    )
    union all
    select from_classification, from_group, to_group
    from links
    where to_classification in (select classification from backtest.age_census)
        and to_classification not in (select classification from backtest.groups where scored_group is not null)
),

bands as (
    select age from backtest.age_census intersect select age from backtest.population
),

figures as (
    select 'census' as estimate, area, classification, ethnic_group, age, persons from backtest.age_census
    union all
    select
        if(year = {{ base_year }}, 'shares_held', 'run') as estimate, area, classification, ethnic_group, age,
        sum(persons) as persons
    from backtest.population
    where year in ({{ base_year }}, {{ year_of("later") }}) and exists (from bands)
    group by all
),

summed as (
    select
        estimate, places.area, groups.scored_group as ethnic_group, bands.age,
        if(count(persons) = count(*), sum(persons), null) as persons
    from figures
    inner join (
        select distinct own.area as source, areas.area
        from ({{ parts_of("select area from figures") }}) as own
        inner join areas using (part)
    ) as places on figures.area = places.source
    inner join groups using (classification, ethnic_group)
    asof inner join bands on figures.age >= bands.age
    group by all
)

select
    estimates.estimate, area, ethnic_group, age, census.persons as counted,
    sum(census.persons) over band * {{ ratio("estimates.persons", "sum(estimates.persons) over band") }} as estimated
from (from summed where estimate <> 'census') as estimates
inner join (from summed where estimate = 'census' and persons is not null) as census using (area, ethnic_group, age)
window band as (partition by estimates.estimate, area, age)
