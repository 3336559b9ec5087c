-- In a held year, every group is scaled alike, so that together they equal the official estimate.
--
-- For example, groups of 60 and 20 under an estimate of 100 become 75 and 25. Where the model has nobody and the
-- estimate has 10, they take the area's mix.
-- source: ONS (2011), Constraint to Mid-Year Estimates
-- grain: area, ethnic_group, sex, age
-- needs: ons.controls
-- checks: adds_up(persons, to=ons.controls, by=control)
-- notes: fell_back("The mid-year estimate has people of ages at which the model has none. They take their
--     area's mix of groups.", persons)
with cells as not materialized (
    select steered.*, mixes.mix
    from ons.steered as steered
    inner join ons.group_mix as mixes using (area, ethnic_group)
)

select area, ethnic_group, sex, age, control, persons, unconstrained, fell_back
from ({{ constrain("cells", "persons", to="ons.controls", by="control", fallback="mix") }})
