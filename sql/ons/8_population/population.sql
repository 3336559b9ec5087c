-- The population at mid-year: as constrained in a year with an estimate, and as projected in any other.
-- grain: area, ethnic_group, sex, age
-- seed: base.population
-- components: constraint_adjustment(persons - unconstrained - other_change)
with cells as (
    select area, ethnic_group, sex, age, persons, unconstrained from ons.constrained
    union all
    select area, ethnic_group, sex, age, persons, persons as unconstrained
    from ons.steered
    where not exists (from ons.controls)
)

select cells.*, persons * coalesce(other.share, 0) as other_change
from cells
left join (select area, share from base.other_changes where year = {{ year }}) as other using (area)
