-- What each step did to each area and group. Births, deaths and moves are known only for the district, so
-- `cohort_change` is all of them together: the area's cohorts, aged on within this year's district. Each step's figures
-- are first scaled to the group's total there, so the other three only move people between the district's areas.
-- grain: area, ethnic_group
-- components: cohort_change(cohort_change); local_spread(local_spread); new_homes(new_homes)
-- components: constraint_adjustment(constraint_adjustment)
with steps as (
    select
        area, district, ethnic_group, sum(aged) as aged, sum(persons - newcomers) as spread, sum(persons) as housed
    from small_area.unconstrained
    group by all
),

parent as (select district, ethnic_group, sum(persons) as persons from small_area.parent group by all)

select
    area,
    ethnic_group,
    steps.aged - last_year.persons as cohort_change,
    steps.spread - steps.aged as local_spread,
    steps.housed - steps.spread as new_homes,
    fitted.persons - steps.housed as constraint_adjustment
from (
    {{ constrain("steps", ["aged", "spread", "housed"],
        to="parent", by=["district", "ethnic_group"], total="persons") }}
) as steps
inner join small_area.pattern as last_year using (area, ethnic_group)
inner join (
    select area, ethnic_group, sum(persons) as persons from small_area.population group by all
) as fitted using (area, ethnic_group)
