-- The year's births by the child's own group and sex. Unless the census gives both fertility and mixing, the
-- local factors stand in for them, and so may change a group's national births.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group, sex
-- components: births(births)
-- checks: non_negative(births); adds_up(births, to=ons.births, by=area)
{% set is_fitted = "census_mothers" in supplied and "census_children" in supplied %}
{% set infants = "ons.infant_groups" if is_fitted else "ons.infant_seed" %}
{% if changes_to("mixing") %}
with pairs as (
    select
        area, mother_group, mixing.child_group,
        births.births * mixing.probability * {{ ratio("infants.births", "infants.unadjusted") }} as births
    from ons.births as births
    inner join ({{ infant_mixing(year) }}) as mixing using (area, mother_group)
    inner join (select *, ethnic_group as child_group from {{ infants }}) as infants using (area, child_group)
),

infants as (
    select area, child_group as ethnic_group, sum(births) as births
    from {{ with_mixing_changes("pairs", "births") }}
    group by all
)
{% else %}
with infants as (select area, ethnic_group, births from {{ infants }})
{% endif %}

select
    area,
    ethnic_group,
    sexes.sex,
    coalesce(infants.births, 0) * if(sexes.sex = 'M', {{ boys_per_100_girls }}, 100)::double
    / ({{ boys_per_100_girls }} + 100) as births
from ons.group_mix
left join infants using (area, ethnic_group)
cross join (select distinct sex from base.ages) as sexes
