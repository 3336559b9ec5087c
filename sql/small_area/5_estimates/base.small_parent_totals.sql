-- The parent run's sexes and bands, in the base year and in each year that has official estimates.
-- grain: year, district, sex, age
select cells.year, cells.district, ages.sex, ages.band as age, sum(cells.persons) as persons
from ({{ parent_rows(
    "population", "stored.year in (select year from base.small_official union select " ~ base_year ~ ")"
) }}) as cells
inner join base.small_parent_ages as ages on cells.sex = ages.parent_sex and cells.age = ages.parent_age
group by all
