-- The factor on each group that makes ons.incomers meet its national flow.
-- grain: ethnic_group
-- seed: rates.unit_factors
-- iterate: {{ fit_rounds }}
-- until: adds_up(internal_in, to=ons.migrants_by_group, by=ethnic_group, within={{ fit_tolerance }})
{{ ipf_factors(
    "ons.incomer_seed", "internal_in", "previous.incomer_factors",
    group_totals="ons.migrants_by_group", cell_totals="ons.migrants_by_band", by=["area", "sex", "band"],
) }}
