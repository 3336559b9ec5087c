-- The factor on each group that makes ons.immigrants meet its national flow.
-- grain: ethnic_group
-- notes: short_of_totals()
{{ ipf_factors(
    "ons.immigrant_seed", "international_in", within=survey_tolerance,
    group_totals="ons.national_immigrants", cell_totals="ons.migrants_by_band", by=["area", "sex", "band"],
) }}
