-- Deaths and survivors. Within an area, sex and age, groups have the same chance of dying unless
-- there is evidence to share the deaths otherwise. A scenario's changes come last. Where an area has more deaths than
-- people, survivors are below 0, for ons.unconstrained to raise.
-- source: ONS (2011), Mortality
-- grain: area, ethnic_group, sex, age
-- components: deaths(-deaths)
with expected as not materialized (
    select
        area, ethnic_group, sex, age, weights.persons,
        coalesce(capped.deaths, weights.persons * (weights.weight * scales.scale + scales.even_chance)) as deaths
    from ons.death_weights as weights
    inner join ons.death_scales as scales using (area, sex, age)
    left join ons.capped_deaths as capped using (area, ethnic_group, sex, age)
)

select area, ethnic_group, sex, age, deaths, persons - deaths as survivors
from {{ with_changes("expected", "deaths", "mortality", limit="persons") }}
