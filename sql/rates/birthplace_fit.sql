-- P(group | birthplace), where no table crosses the two. The census gives each apart for every area, and the EM
-- algorithm finds the national probabilities that best explain how they vary together. Each round shares every
-- area's groups among birthplaces by the last probabilities, then counts them again.
-- grain: birthplace, ethnic_group
-- seed: rates.birthplace_start
-- iterate: 1000
-- until: settled(probability, by=[birthplace, ethnic_group], within=0.0002)
-- checks: probability(probability); adds_to_one(probability, by=birthplace)
-- notes: fell_back("No table gives group by birthplace, so it is inferred from how the two vary among areas.",
--     where=true)
with scales as (
    select district, ethnic_group, {{ ratio("totals.persons", "expected.persons") }} as scale
    from (
        select born.district, last_round.ethnic_group, sum(born.persons * last_round.probability) as persons
        from base.district_birthplaces as born
        inner join previous.birthplace_fit as last_round using (birthplace)
        group by all
    ) as expected
    inner join base.district_groups as totals using (district, ethnic_group)
),

counted as (
    select
        start.*,
        born.persons * (last_round.probability - start.fixed)
        + {{ birthplace_prior }} * (start.probability - start.fixed) as persons
    from (
        select born.birthplace, scales.ethnic_group, sum(born.persons * scales.scale) as persons
        from base.district_birthplaces as born
        inner join scales using (district)
        group by all
    ) as born
    inner join previous.birthplace_fit as last_round using (birthplace, ethnic_group)
    inner join rates.birthplace_start as start using (birthplace, ethnic_group)
)

select
    birthplace, ethnic_group,
    fixed + {{ ratio("free * persons", "sum(persons) over (partition by birthplace)", "counted.probability - fixed") }}
        as probability
from counted
