-- The cells, scaled to each area's sexes and bands and then to the parent run.
-- grain: area, ethnic_group, sex, age
with cells as not materialized (
    select area, district, ethnic_group, sex, age, persons from small_area.unconstrained
)

{{ ipf_step("cells", "persons", {
    "small_area.totals": ["area", "sex", "age"],
    "small_area.parent": ["district", "ethnic_group", "sex", "age"],
}) }}
