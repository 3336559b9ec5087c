-- One replicate, with several draws of the model's own error. In each, every group grows too fast or too slowly,
-- both nationally and in each area. The total of all groups stays as it was, since official figures set it.
-- grain: replicate, year, area, ethnic_group, sex, age
-- stored_as: results.replicates
with groups as (
    select year, area, ethnic_group, sum(persons) as persons, (year - {{ base_year }}) / 10 as decades
    from replicates.summary
    group by all
),

errors as (
    select
        draws.number, area, ethnic_group,
        {{ normal_draw("national", ["ethnic_group"], "draws.number") }} as national,
        {{ normal_draw("local", ["area", "ethnic_group"], "draws.number") }} as local
    from (select distinct area, ethnic_group from groups) as cells
    cross join range({{ (replicate - 1) * draws + 1 }}, {{ replicate * draws + 1 }}) as draws (number)
),

factors as (
    select
        errors.number, year, area, ethnic_group,
        {{ national_error }} * decades as national_spread,
        sqrt({{ local_variance("decades", "persons", local_error, chance_error) }}) as local_spread,
        -- Taking off half the variance keeps the mean of the factor at 1.
        exp(national_spread * national + local_spread * local - (national_spread ** 2 + local_spread ** 2) / 2)
            as factor
    from groups
    inner join errors using (area, ethnic_group)
)

select
    factors.number::integer as replicate,  -- The number of the draw; each is one possible population
    year, area, ethnic_group, sex, age,
    {{ ratio("persons * factor * sum(persons) over cell", "sum(persons * factor) over cell") }} as persons
from replicates.summary
inner join factors using (year, area, ethnic_group)
window cell as (partition by factors.number, year, area, sex, age)
order by all
