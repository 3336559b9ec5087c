{% if "census_ethnic_birthplace" in supplied -%}
-- P(group | region of birth), as the census counted it.
-- source: ONS (2011), International migration
-- grain: pool, ethnic_group
-- checks: probability(probability); adds_to_one(probability, by=pool)
select birthplace as pool, ethnic_group, probability
from rates.birthplace_mixes
where birthplace in (select pool from ref.birthplace_pools)
{% else -%}
-- P(group | region of birth), where no table crosses the two. The census gives each apart for every area, and
-- the EM algorithm finds the national probabilities that best explain how they vary together. Each round
-- shares every area's groups among birthplaces by the last probabilities, then counts them again.
-- source: ONS (2011), International migration
-- grain: pool, ethnic_group
-- seed: rates.group_regardless_of_birthplace
-- iterate: 1000
-- until: settled(probability, by=[pool, ethnic_group], within=0.0002)
-- checks: probability(probability); adds_to_one(probability, by=pool)
-- notes: fell_back("No table gives group by birthplace, so it is inferred from how the two vary among areas.",
--     where=true)
with scales as (
    select district, ethnic_group, {{ ratio("totals.persons", "expected.persons") }} as scale
    from (
        select born.district, last_round.ethnic_group, sum(born.persons * last_round.probability) as persons
        from base.district_birthplaces as born
        inner join previous.group_given_birthplace as last_round using (pool)
        group by all
    ) as expected
    inner join base.district_groups as totals using (district, ethnic_group)
),

counted as (
    select pool, ethnic_group, born.persons * last_round.probability as persons
    from (
        select born.pool, scales.ethnic_group, sum(born.persons * scales.scale) as persons
        from base.district_birthplaces as born
        inner join scales using (district)
        group by all
    ) as born
    inner join previous.group_given_birthplace as last_round using (pool, ethnic_group)
)

select
    pool,
    ethnic_group,
    {{ ratio(
        "counted.persons + prior.probability * " ~ birthplace_prior,
        "sum(counted.persons) over (partition by pool) + " ~ birthplace_prior,
        otherwise="prior.probability",
    ) }} as probability
from counted
inner join rates.group_regardless_of_birthplace as prior using (pool, ethnic_group)
{% endif %}
