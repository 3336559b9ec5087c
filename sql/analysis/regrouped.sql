-- The population in the run's own classification, and in every other that has a place for all its groups,
-- such as gla17, gla10, gla2 and broad. Choose one: each holds everybody.
-- source: GLA (2017), Appendix 1
with groups as (
    select distinct run, runs.classification as own, population.ethnic_group
    from results.population as population
    inner join results.runs as runs using (run)
),

places as (
    select run, ethnic_group, own as classification, ethnic_group as to_group from groups
    union
    select run, ethnic_group, to_classification as classification, to_group
    from (select *, count(*) over (partition by run) as all_groups from groups) as counted
    inner join ref.ethnic_crosswalk on counted.own = from_classification and counted.ethnic_group = from_group
    qualify count(*) over (partition by run, to_classification) = all_groups
)

select
    run,
    places.classification,  -- The classification of ethnic_group, as in ref.classifications
    population.year,
    population.area,
    places.to_group as ethnic_group,
    population.sex,
    population.age,
    sum(population.persons) as persons  -- People, unrounded
from results.population as population
inner join places using (run, ethnic_group)
group by all
