-- Migration by sex and age, of all groups together: each age's share of an inflow, and its chance of joining
-- an outflow, at the level of the run's first year.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, sex, age
-- checks: adds_to_one(internal_in_share, by=area); adds_to_one(international_in_share, by=area)
-- checks: probability(internal_out_probability); probability(international_out_probability)
with patterns as (
    pivot (select area, sex, age, component, pattern from rates.migrant_ages)
    on component in ('internal_in', 'internal_out', 'international_in', 'international_out')
    using sum(pattern)
)

select
    area,
    sex,
    age,
    {% for flow in ["internal_in", "international_in"] %}
    patterns.{{ flow }} / sum(patterns.{{ flow }}) over by_area as {{ flow }}_share,
    {% endfor %}
    {% for flow in ["internal_out", "international_out"] %}
    -- A first year without leavers must not rule them out for ever.
    least(1, patterns.{{ flow }} * {{ ratio(
        "greatest(official." ~ flow ~ ", 1)", "sum(patterns." ~ flow ~ " * residents.persons) over by_area", otherwise=1
    ) }}) as {{ flow }}_probability,
    {% endfor %}
from patterns
inner join base.age_structure as residents using (area, sex, age)
inner join base.components as official using (area)
where residents.year = {{ base_year }} and official.year = {{ base_year }} + 1
window by_area as (partition by area)
