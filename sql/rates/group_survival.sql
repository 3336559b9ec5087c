-- The chance of surviving the first year, for each area, group, sex and cohort: the area's death rates, raised
-- or lowered by the group's mortality ratio. As in a life table it is L(x + 1) / L(x), L(0) / l(0) for infants,
-- and T(x + 1) / T(x) for the last two cohorts.
-- source: Wohland and others (2010), equation 4.9 and Figure 7.1
-- grain: cell
-- checks: probability(survival)
-- notes: if_empty(input.census_illness, "There is no table of illness by group, so an area's groups have the
--     same mortality.")
{% set estimate = "local.survival ** ratios.relative" if "census_illness" in supplied else "local.survival" %}
select
    cells.*,
    {% if "group_rates" in supplied %}coalesce(1 - supplied.deaths, {{ estimate }}){% else %}{{ estimate }}{% endif %}
    as survival
from base.start_cohorts as cells
inner join (select local_cohort, survival from rates.mortality_series where year = {{ base_year }} + 1) as local
    using (local_cohort)
{% if "census_illness" in supplied %}
inner join rates.mortality_ratios as ratios using (area, ethnic_group, sex)
{% endif %}
{{ join_supplied("cells", "least(cells.cohort, " ~ max_age ~ ")") }}
order by {{ cohort_order("cells.cohort") }}, cells.cell
