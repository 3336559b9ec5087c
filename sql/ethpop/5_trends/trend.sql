-- What the local rates are multiplied by this year, along the national path. Every area moves alike. A table by
-- nationality moves each group's share of the immigrants.
-- source: Wohland and others (2010), Table 10.3
-- grain: national_cohort
with shares as (
    select ethnic_group, {{ ratio("now.share", "first_year.share", otherwise=1) }} as change
    from rates.migrant_groups as now
    inner join rates.migrant_groups as first_year using (direction, ethnic_group)
    where direction = 'in' and first_year.year = {{ base_year + 1 }}
        and exists (from rates.nationality_flows where year = {{ base_year + 1 }})
        and now.year = least({{ year }}, (select year from base.migration_year))
)

select
    (infants.national_cohort + mortality.cohort)::integer as national_cohort, infants.ethnic_group,
    mortality.factor as dying, migration.emigration,
    coalesce(immigration.factor, 1) * coalesce(shares.change, 1) as immigration
from (select distinct ethnic_group, sex, national_cohort from base.infant_cells) as infants
left join shares using (ethnic_group)
inner join (from rates.mortality_path where year = {{ year }}) as mortality using (sex)
cross join (from rates.migration_path where year = {{ year }}) as migration
left join (from rates.immigration_path where year = {{ year }}) as immigration
    on mortality.sex = immigration.sex and least(mortality.cohort, {{ max_age }}) = immigration.age
