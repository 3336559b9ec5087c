-- P(group | region of birth): as the census counted it, or else as it is inferred for each birthplace there.
-- source: ONS (2011), International migration
-- grain: pool, ethnic_group
-- checks: probability(probability); adds_to_one(probability, by=pool)
{% if "census_ethnic_birthplace" in supplied %}
select birthplace as pool, ethnic_group, probability
from rates.birthplace_mixes
where birthplace in (select pool from ref.birthplace_pools)
{% else %}
select
    start.pool, ethnic_group,
    weighted_avg(
        fit.probability + if(start.is_known, {{ usual_groups_weight }}, 0) * (start.probability - fit.probability),
        born.persons + 1e-9
    ) as probability
from rates.birthplace_fit as fit
inner join rates.birthplace_start as start using (birthplace, ethnic_group)
inner join (select birthplace, sum(persons) as persons from base.district_birthplaces group by all) as born
    using (birthplace)
group by all
{% endif %}
