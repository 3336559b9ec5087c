-- Infants by their own group, which need not be their mother's, before and after the local factors. The factors
-- leave each area's births as they are.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group
{% set has_census_tables = "census_mothers" in supplied or "census_children" in supplied %}
with by_child as (
    select area, mixing.child_group as ethnic_group, sum(births.births * mixing.probability) as births
    from ons.births as births
    inner join ({{ infant_mixing(year) }}) as mixing using (area, mother_group)
    group by all
),

expected as (
    select area, ethnic_group, by_child.births * factors.factor as births, by_child.births as unadjusted
    from by_child
    inner join {{ "rates.local_infant_factors" if has_census_tables else "rates.infant_factors" }} as factors
        using (area, ethnic_group)
)

select area, ethnic_group, births, unadjusted
from ({{ constrain(
    "expected", "births", to="(select area, sum(births) as births from ons.births group by all)", by="area",
    fallback="unadjusted",
) }})
