-- Arrivals from the run's other areas by group, fitted to each group's national flow and to each area's flow
-- by sex and age band.
-- source: ONS (2011), Domestic Migration, the fourth step
-- grain: area, ethnic_group, sex, band
-- checks: non_negative(internal_in)
-- checks: adds_up(internal_in, to=ons.migrants_by_group, by=ethnic_group,
--     within={{ [1, fit_tolerance] | max }})
{{ ipf_table(
    "ons.incomer_seed", "internal_in", "ons.incomer_factors",
    cell_totals="ons.migrants_by_band", by=["area", "sex", "band"],
) }}
