-- The all-groups total that binds each component, sex and age this year, if there is one. `earlier_level` is the
-- mean factor by which recent totals scaled the rates. It stands in for a total once the tables end.
-- grain: component, area, sex, age
-- notes: modelled()
with totals as (
    select component, area, ages.sex, age, control, persons
    from (
        select * replace (unnest(range(age, age_to + 1))::integer as age)
        from base.adopted_components
        where year = {{ year }}
    ) as by_age
    inner join base.ages as ages using (age)
    where by_age.sex is null or by_age.sex = ages.sex
)

select levels.*, coalesce(list_avg(levels.recent), 1) as earlier_level, totals.control, totals.persons
from previous.levels as levels
left join totals using (component, area, sex, age)
