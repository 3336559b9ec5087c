-- Each group's share of international migrants: the survey's flows by birthplace, through
-- P(group | birthplace). A birthplace that the census does not name takes the mix of those that the survey
-- does not name, or else of everyone. Sampling errors are taken to be independent between birthplaces.
-- source: ONS (2011), International migration
-- grain: year, direction, ethnic_group
-- checks: probability(share); adds_to_one(share, by=[year, direction])
-- notes: fell_back("Some birthplaces in the passenger survey are not in the census table, and take a pooled mix.")
with stand_ins as (
    select pool, any_value(born) as persons
    from rates.young_given_birthplace
    where born > 0
    group by pool
    qualify rank() over (order by pool in (select pool from base.survey_flows)) = 1
),

pooled as (
    select given.ethnic_group, sum(stand_ins.persons * given.probability) / sum(stand_ins.persons) as probability
    from stand_ins
    inner join rates.young_given_birthplace as given using (pool)
    group by all
),

flows as (
    select
        survey.year, survey.direction, pooled.ethnic_group,
        sum(survey.persons * coalesce(given.probability, pooled.probability)) as persons,
        sqrt(sum((survey.standard_error * coalesce(given.probability, pooled.probability)) ** 2)) as standard_error,
        bool_or(given.probability is null) as fell_back
    from base.survey_flows as survey
    cross join pooled
    left join rates.young_given_birthplace as given using (pool, ethnic_group)
    where survey.persons > 0
    group by all
)

select
    year, direction, ethnic_group, persons / sum(persons) over (partition by year, direction) as share, fell_back,
    standard_error / nullif(persons, 0) as coefficient_of_variation
from flows
