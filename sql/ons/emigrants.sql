-- Emigrants by group, fitted to each group's national flow and to each area's flow by sex and age band.
-- source: ONS (2011), International migration
-- grain: area, ethnic_group, sex, band
-- seed: ons.leavers_by_band
-- iterate: {{ fit_rounds }}
-- until: adds_up(international_out, to=ons.migrants_by_group, by=ethnic_group, within={{ survey_tolerance }})
-- checks: non_negative(international_out)
-- checks: adds_up(international_out, to=ons.migrants_by_group, by=ethnic_group,
--     within={{ [1, survey_tolerance] | max }})
{{ ipf_step("(select area, ethnic_group, sex, band, international_out from previous.emigrants)", "international_out", {
    "ons.migrants_by_group": ["ethnic_group"],
    "ons.migrants_by_band": ["area", "sex", "band"],
}) }}
