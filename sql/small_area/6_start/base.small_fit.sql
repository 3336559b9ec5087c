-- The seed, fitted to each area's groups, to its sexes and ages, and to the parent run.
-- grain: area, ethnic_group, sex, age
-- seed: base.small_seed
-- iterate: {{ census_rounds }}
{{ ipf_step("previous.small_fit", "persons", {
    "base.small_group_totals": ["area", "ethnic_group"],
    "base.small_start_totals": ["area", "sex", "age"],
    "base.small_parent": ["district", "ethnic_group", "sex", "age"],
}) }}
