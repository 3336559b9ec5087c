-- Each area's people by sex and band, before any new homes. Its cohorts are aged on from the last known year, and back
-- from the next, while student and barracks areas keep their ages.
-- grain: area, sex, age
with known as (
    select shares.*, {{ year }} - shares.year as years
    from base.small_age_shares as shares
    semi join small_area.known_years as sides on shares.district = sides.district and shares.year = sides.known_year
),

blended as (
    select
        carried.area, carried.district, carried.sex, carried.age, sum(carried.share * sides.weight) as share,
        bool_or(known.is_special) as is_special
    from ({{ carried_shares("known") }}) as carried
    inner join known using (year, area, sex, age)
    inner join small_area.known_years as sides on carried.district = sides.district and carried.year = sides.known_year
    group by all
)

select
    blended.area, district, sex, age, blended.is_special,
    parent.persons * {{ ratio("blended.share", "sum(blended.share) over (partition by district, sex, age)") }}
        as persons
from blended
inner join (
    select district, sex, age, sum(persons) as persons from small_area.parent group by all
) as parent using (district, sex, age)
