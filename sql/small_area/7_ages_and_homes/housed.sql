-- The people of homes that the known years do not show: those built since the earlier one, less those that the later
-- one counts but are not yet built. They come with the ages of the district's movers, and age until they move on. Homes
-- that are lost take people like the area's own. `newcomers` are those of this year's homes.
-- grain: area, sex, age
-- needs: base.small_homes
with homes as (
    select
        homes.area, district, homes.year, greatest({{ year }} - homes.year, 0) as years,
        homes.year = {{ year }} as is_new, homes.persons > 0 as is_gain, homes.persons as people,
        coalesce(sum(sides.weight) filter (homes.year > sides.known_year and homes.year <= {{ year }}), 0)
        - coalesce(sum(sides.weight) filter (homes.year <= sides.known_year and homes.year > {{ year }}), 0) as weight
    from base.small_homes as homes
    inner join small_area.known_years as sides using (district)
    group by homes.area, district, homes.year, homes.persons
),

rates as (
    select district, sex, age, parent.persons, {{ ratio("movers.persons", "parent.persons") }} as rate
    from (select district, sex, age, sum(persons) as persons from small_area.parent group by all) as parent
    inner join (
        select district, sex, age, sum(persons) as persons from small_area.movers group by all
    ) as movers using (district, sex, age)
),

profiles as (
    select
        own.district, cohorts.years, own.sex, own.age,
        own.persons * (own.rate + sum(cohorts.stayers * (cohort.rate - own.rate))) as persons
    from rates as own
    inner join base.small_cohorts as cohorts on own.age = cohorts.age
    inner join rates as cohort on own.district = cohort.district and own.sex = cohort.sex
        and cohorts.former_age = cohort.age
    where cohorts.years in (select years from homes)
    group by own.district, cohorts.years, own.sex, own.age, own.persons, own.rate
),

by_age as (
    select
        homes.*, sex, age, if(homes.is_gain, profiles.persons, residents.persons) as kind,
        homes.people * {{ ratio("kind", "sum(kind) over (partition by area, homes.year)") }} as persons
    from homes
    inner join profiles using (district, years)
    inner join small_area.cohorts as residents using (area, district, sex, age)
)

select area, sex, age, sum(persons * weight) as persons, sum(if(is_new and is_gain, persons, 0)) as newcomers
from by_age
group by all
