-- The population at the start, which meets both the parent run and each area's sexes and ages exactly.
-- grain: area, ethnic_group, sex, age
-- checks: adds_up(persons, to=base.small_parent, by=[district, ethnic_group, sex, age])
-- checks: adds_up(persons, to=base.small_start_totals, by=[area, sex, age])
{{ met_exactly("base.small_fit", "base.small_start_totals", "base.small_parent") }}
