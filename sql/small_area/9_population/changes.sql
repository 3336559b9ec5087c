-- What each step did to each area and group. Births, deaths and moves are known only for the district, so
-- `cohort_change` is all of them together: the area's cohorts, aged on within this year's district.
-- grain: area, ethnic_group
-- components: cohort_change(cohort_change); local_spread(local_spread); new_homes(new_homes)
-- components: constraint_adjustment(constraint_adjustment)
select
    area,
    ethnic_group,
    steps.aged - last_year.persons as cohort_change,
    steps.persons - steps.newcomers - steps.aged as local_spread,
    steps.newcomers as new_homes,
    fitted.persons - steps.persons as constraint_adjustment
from (
    select area, ethnic_group, sum(aged) as aged, sum(newcomers) as newcomers, sum(persons) as persons
    from small_area.unconstrained
    group by all
) as steps
inner join small_area.pattern as last_year using (area, ethnic_group)
inner join (
    select area, ethnic_group, sum(persons) as persons from small_area.population group by all
) as fitted using (area, ethnic_group)
