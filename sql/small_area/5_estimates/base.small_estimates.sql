-- Each area's sexes and bands in the years of the official estimates, fitted both to them and to the parent run.
-- grain: year, area, sex, age
-- seed: base.small_estimate_seed
-- iterate: {{ fit_rounds }}
-- until: adds_up(persons, to=base.small_controls, by=[year, area, block_sex, block], within={{ fit_tolerance }})
{{ ipf_step("previous.small_estimates", "persons", {
    "base.small_controls": ["year", "area", "block_sex", "block"],
    "base.small_parent_totals": ["year", "district", "sex", "age"],
}) }}
