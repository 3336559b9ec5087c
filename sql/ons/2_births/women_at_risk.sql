-- Women who may give birth: the mean of the starting and the aged-on women at each age, before deaths
-- and migration.
--
-- For example, 300 women are 23 at the start of the year, and 100 are 22 and will be 23. The exposure at 23 is 200.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group, age
select area, ethnic_group, age, sum(persons) / 2 as exposure
from (
    select area, ethnic_group, sex, age, persons from ons.ordinary_residents
    union all
    select area, ethnic_group, sex, age, persons from ons.aged
)
where sex = 'F' and age in (select age from rates.fertility where year = {{ base_year + 1 }})
group by all
