-- Each area's people by sex and band this year. New homes draw their people from the whole district, whose total is the
-- parent run's. `settled` leaves out those who moved into new homes this year.
-- grain: area, sex, age
-- checks: adds_up(persons, to=small_area.parent, by=[district, sex, age])
-- checks: meets_estimates()
-- notes: listing(warning, "'More homes are lost than ' || count(distinct area) || ' of the areas can lose, such as '
--     || min(area) || '.'", where=is_emptied)
with wanted as (
    select
        area, cohorts.district, sex, age, cohorts.is_special, cohorts.persons as without_homes,
        cohorts.persons + coalesce(housed.persons, 0) as unfloored, greatest(unfloored, 0) as persons,
        coalesce(housed.newcomers, 0) as newcomers
    from small_area.cohorts as cohorts
    left join small_area.housed as housed using (area, sex, age)
),

parent as (select district, sex, age, sum(persons) as persons from small_area.parent group by all)

select
    area, district, sex, age, is_special, persons, greatest(persons - newcomers, 0) as settled,
    sum(unfloored) over (partition by area) < 0 as is_emptied
from ({{ constrain("wanted", "persons", to="parent", by=["district", "sex", "age"], fallback="without_homes") }})
