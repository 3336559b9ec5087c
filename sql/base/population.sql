-- The base population: the census mix of groups at each sex and age, scaled to the mid-year estimate. Where
-- the tables allow, the census is first rolled to mid-year, and the people whom it missed are added.
-- source: ONS (2011), Mid-2001 Base Population
-- grain: area, ethnic_group, sex, age
-- checks: non_negative(persons)
-- notes: fell_back("The census has nobody of some ages that the mid-year estimate has. They take their
--     area's mix of groups.", persons)
{% set is_adjusted = "census_adjustments" in supplied and not later_census %}
{% set census = "base.census_rolled" if "census_day" in supplied else "base.census_by_age" %}
with every_cell as (
    select cells.area, groups.ethnic_group, cells.sex, cells.age, cells.control
    from base.control_cells as cells
    cross join base.groups as groups
    where cells.year = {{ base_year }}
),

seed as (
    select
        every_cell.*,
        coalesce(census.persons, 0){{ " + coalesce(missed.persons, 0)" if is_adjusted }} as persons,
        coalesce(mixes.mix, 0) as mix
    from every_cell
    left join {{ "base.hindcast_start" if later_census else census }} as census using (area, ethnic_group, sex, age)
    {% if is_adjusted %}left join base.undercount as missed using (area, ethnic_group, sex, age){% endif %}
    left join ({{ group_mix("base.census") }}) as mixes using (area, ethnic_group)
)

select area, ethnic_group, sex, age, persons, fell_back
from ({{ constrain("seed", "persons", to="base.controls", by="control", fallback="mix") }})
order by area, sex, age, ethnic_group
