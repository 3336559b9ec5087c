-- Arrivals from within the country by group, fitted to each group's national flow and to each area's flow
-- by sex and age band.
-- source: ONS (2011), Domestic Migration
-- grain: area, ethnic_group, sex, band
-- seed: ons.incomer_seed
-- iterate: {{ fit_rounds }}
-- until: adds_up(internal_in, to=ons.migrants_by_group, by=ethnic_group, within={{ fit_tolerance }})
-- checks: non_negative(internal_in)
-- checks: adds_up(internal_in, to=ons.migrants_by_group, by=ethnic_group, within={{ [1, fit_tolerance] | max }})
{{ ipf_step("(select area, ethnic_group, sex, band, internal_in from previous.incomers)", "internal_in", {
    "ons.migrants_by_group": ["ethnic_group"],
    "ons.migrants_by_band": ["area", "sex", "band"],
}) }}
