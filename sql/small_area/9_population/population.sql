-- The population of each small area, which meets both the parent run and the area's own sexes and bands exactly.
-- grain: area, ethnic_group, sex, age
-- seed: base.small_start
-- checks: adds_up(persons, to=small_area.parent, by=[district, ethnic_group, sex, age])
-- checks: adds_up(persons, to=small_area.totals, by=[area, sex, age])
{{ met_exactly("small_area.fitted", "small_area.totals", "small_area.parent") }}
