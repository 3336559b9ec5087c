-- The chance of dying for each unit of weight, at which the groups share the deaths of their area, sex and age. Where
-- nobody has any weight, all have the same chance.
--
-- For example, two groups of 100 share 30 deaths, and the first is twice as likely to die. The scale is 30 / 300, so
-- they lose 20 and 10.
-- grain: area, sex, age
with sums as (
    select area, sex, age, sum(persons * weight) as weighed, max(if(persons > 0, weight, 0)) as heaviest
    from ons.death_weights
    group by all
)

select
    area, sex, age, {{ ratio("risk.deaths", "sums.weighed") }} as scale,
    if(sums.weighed > 0, 0, risk.probability) as even_chance,
    scale * sums.heaviest > 1 as is_crowded
from sums
inner join ons.death_risk as risk using (area, sex, age)
