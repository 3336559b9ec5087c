-- The factor on each group that stops the local factors from changing its national births.
-- grain: ethnic_group
-- needs: input.census_mothers, input.census_children
-- notes: short_of_totals()
{{ ipf_factors(
    "ons.infant_seed", "births", within=[0.1, fit_tolerance] | max,
    group_totals="(select ethnic_group, sum(unadjusted) as births from ons.infant_seed group by all)",
    cell_totals="(select area, sum(births) as births from ons.births group by all)", by=["area"],
) }}
