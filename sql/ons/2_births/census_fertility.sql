-- Births a year to a woman of each group and age, before the user's records: her area's rate, times the differential
-- that the census shows. A projected year takes the trend's level, and the national path.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group, age
-- materialized: view
with local_rates as (
    select area, age, rate from rates.fertility semi join ons.official using (area) where year = {{ year }}
    union all
    select area, age, last.rate * trend.fertility_level * path.factor * composition.scale as rate
    from (from rates.fertility where year = {{ rates_year() }}) as last
    inner join (from rates.trend where sex = 'F') as trend using (area, age)
    inner join (select cohort as age, factor from rates.fertility_path where year = {{ year }}) as path using (age)
    inner join previous.composition as composition using (area)
    anti join ons.official using (area)
)

select area, ethnic_group, age, local_rates.rate * coalesce(census.factor, 1) as rate
from local_rates
cross join base.groups
left join rates.differentials as census using (area, ethnic_group, age)
