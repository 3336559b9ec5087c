-- The base population, with integer keys, since a join on one integer is far quicker than on four codes.
-- `cell` numbers every area, group, sex and age; `local_cohort` leaves out the group, and `national_cohort`
-- the area. In each, the next age has the next number.
-- grain: cell
{% set cohorts = max_age + 2 %}
with groups as (
    select ethnic_group, row_number() over (order by ethnic_group) - 1 as place, count(*) over () as groups
    from base.groups
),

lines as (
    select
        area, groups.ethnic_group, infants.sex, infants.local_cohort,
        infants.local_cohort * groups.groups + groups.place * {{ cohorts }} as cell,
        (dense_rank() over (order by infants.sex, groups.place) - 1) * {{ cohorts }} as national_cohort
    from base.local_cohorts as infants
    cross join groups
    where infants.cohort = 0
)

select
    (lines.cell + population.age)::integer as cell,
    area, ethnic_group, sex, population.age, population.persons,
    (lines.local_cohort + population.age)::integer as local_cohort,
    (lines.national_cohort + population.age)::integer as national_cohort
from base.population as population
inner join lines using (area, ethnic_group, sex)
order by 1
