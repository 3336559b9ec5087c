-- Everyone who may die or leave in the year, by age at its end: last year's residents and the newborn.
-- grain: area, ethnic_group, sex, age
select area, ethnic_group, sex, age, persons from ons.aged
union all
select area, ethnic_group, sex, 0 as age, births as persons from ons.infants
