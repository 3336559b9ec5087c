-- The population at mid-year: every group scaled alike, so that together they equal the official estimate.
-- A year with no estimate is left as projected.
--
-- For example, groups of 60 and 20 under an estimate of 100 become 75 and 25. Where the model has nobody and the
-- estimate has 10, they take the area's mix.
-- source: ONS (2011), Constraint to Mid-Year Estimates
-- grain: area, ethnic_group, sex, age
-- seed: base.population
-- components: constraint_adjustment(persons - unconstrained - other_change)
-- checks: adds_up(persons, to=ons.controls, by=control)
-- notes: fell_back("The mid-year estimate has people of ages at which the model has none. They take their
--     area's mix of groups.", persons)
with cells as not materialized (
    select
        area, ethnic_group, sex, age, unconstrained.persons + coalesce(evidence.persons, 0) as persons,
        unconstrained.control, mixes.mix
    from ons.unconstrained as unconstrained
    left join ons.evidence as evidence using (area, ethnic_group, sex, age)
    inner join ons.group_mix as mixes using (area, ethnic_group)
)

select
    area, ethnic_group, sex, age, control, persons, unconstrained, fell_back,
    persons * coalesce(other.share, 0) as other_change
from ({{ constrain("cells", "persons", to="ons.controls", by="control", fallback="mix") }})
left join (select area, share from base.other_changes where year = {{ year }}) as other using (area)
