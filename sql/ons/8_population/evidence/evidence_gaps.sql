-- How much faster each group's share grew this year in a source than in the run, among the people whom the source
-- covers. Only changes are compared: each source classifies people in its own way, and that bias lasts.
--
-- For example, X and Y are as many in the source, and the logs of their shares change by 0.03 and -0.03. In the run X
-- goes from 99 to 101 and Y stays. The gaps are 0.02 and -0.02.
-- grain: source, series, zone, evidence_group
-- needs: ons.evidence_now
-- stored_as: rates.evidence_gaps
with cells as (
    select area, ethnic_group, sex, age, before.persons as before, now.persons as now
    from ons.unconstrained as now
    inner join previous.population as before using (area, ethnic_group, sex, age)
    where age between (select min(age) from ons.evidence_now) and (select max(age_to) from ons.evidence_now)
),

covered as (
    select source, series, area, ethnic_group, sum(before) as before, sum(now) as now
    from cells
    inner join (select distinct source, series, counted_sex, age, age_to from ons.evidence_now) as sources
        on cells.age between sources.age and sources.age_to and coalesce(counted_sex = cells.sex::varchar, true)
    group by all
),

modelled as (
    select
        source, series, zone, evidence_group, sum(now) as modelled, sum(residents.persons) + 1 as residents,
        ln((sum(now) + 1) / (sum(before) + 1)) as growth
    from covered
    inner join (select area, ethnic_group, sum(persons) as persons from ons.residents group by all) as residents
        using (area, ethnic_group)
    inner join (select distinct zone, area from base.evidence_zones) as zones using (area)
    inner join (select distinct source, ethnic_group, evidence_group from base.evidence_groups) as groups
        using (source, ethnic_group)
    group by all
)

select
    source, series, age, age_to, counted_sex, zone, evidence_group, persons, trust, catch_up,
    modelled,  -- The run's people of that zone, group, sex and age
    least(persons * sum(residents) over here / (residents * sum(persons) over here), 1)
        as speaks_for,  -- The group's share of the source over its share of all residents, or 1 if that is less
    change - growth - sum(persons * (change - growth)) over here / sum(persons) over here
        as gap  -- The source's change in the log of the group's share, less the run's
from ons.evidence_now
inner join modelled using (source, series, zone, evidence_group)
window here as (partition by source, series, zone)
