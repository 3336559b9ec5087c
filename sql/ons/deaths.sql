-- Deaths and survivors. Within an area, sex and age, every group has the same chance of dying.
-- source: ONS (2011), Mortality
-- grain: area, ethnic_group, sex, age
-- components: deaths(-deaths)
select
    area,
    at_risk.ethnic_group,
    sex,
    age,
    at_risk.persons * risk.probability as deaths,
    at_risk.persons * (1 - risk.probability) as survivors
from ons.at_risk as at_risk
inner join ons.death_risk as risk using (area, sex, age)
