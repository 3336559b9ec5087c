-- The factor on each group that makes ons.arrivals meet its national flow.
--
-- For example, the seed has groups X and Y alike everywhere, but 75 of X and 25 of Y have left their areas. Factors
-- of 1 and 1/3 make three quarters of every area's arrivals X.
-- grain: ethnic_group
-- notes: short_of_totals()
{{ ipf_factors(
    "ons.arrival_seed", "internal_in", within=fit_tolerance,
    group_totals="ons.national_arrivals", cell_totals="ons.migrants_by_band", by=["area", "sex", "band"],
) }}
