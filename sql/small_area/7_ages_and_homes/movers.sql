-- The district's people who move home this year. Those who move within it follow the rates by age, and each group's
-- arrivals from elsewhere, as the parent run has them, are added at the same ages.
-- grain: district, ethnic_group, sex, age
-- needs: base.small_homes
with arrivals as (
    select district, ethnic_group, sum(persons) as persons
    from ({{ parent_rows("components", "stored.year = " ~ year) }})
    where component in ('internal_in', 'international_in')
    group by all
),

local_movers as (
    select district, ethnic_group, sex, age, persons * {{ moving_rate("age") }} as persons from small_area.parent
)

select
    district, ethnic_group, sex, age,
    local_movers.persons * (1 + {{ ratio(
        "greatest(arrivals.persons, 0)", "sum(local_movers.persons) over (partition by district, ethnic_group)"
    ) }}) as persons
from local_movers
left join arrivals using (district, ethnic_group)
