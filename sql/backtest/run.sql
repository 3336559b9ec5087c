-- The run's population in its base year and in the later census's year, on the scored areas and groups.
-- grain: year, area, ethnic_group, sex, age
select
    population.year, inside.area, groups.scored_group as ethnic_group, population.sex, population.age,
    sum(population.persons) as persons
from backtest.population as population
inner join (
    select distinct own.area as source, areas.area
    from ({{ parts_of("select area from backtest.population") }}) as own
    inner join backtest.areas as areas using (part)
) as inside on population.area = inside.source
inner join backtest.groups as groups using (classification, ethnic_group)
where population.year in ({{ base_year }}, {{ year_of("later") }})
group by all
