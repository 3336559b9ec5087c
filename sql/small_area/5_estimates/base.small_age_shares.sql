-- Each area's share of its district's sexes and bands wherever that is known: at the start, and in each year of the
-- official estimates.
-- grain: year, area, sex, age
select * from ({{ age_shares("base.small_estimates") }})
union all
select * from base.small_census_ages anti join base.small_estimates using (year, district)
