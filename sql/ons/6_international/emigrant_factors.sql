-- The factor on each group that makes ons.emigrants meet its national flow.
-- grain: ethnic_group
-- notes: short_of_totals()
{{ ipf_factors(
    "ons.outflows_by_band", "international_out", within=survey_tolerance,
    group_totals="ons.national_emigrants", cell_totals="ons.migrants_by_band", by=["area", "sex", "band"],
) }}
