-- Infants fitted so that the local factors change neither an area's births nor a group's national births.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group
-- seed: ons.infant_seed
-- iterate: {{ fit_rounds }}
-- until: adds_up(births, to=ons.infant_seed, by=ethnic_group, total=unadjusted, within={{ fit_tolerance }})
-- checks: adds_up(births, to=ons.infant_seed, by=ethnic_group, total=unadjusted, within={{ [1, fit_tolerance] | max }})
with by_group as (select ethnic_group, sum(unadjusted) as births from ons.infant_seed group by all),

by_area as (select area, sum(unadjusted) as births from ons.infant_seed group by all)

{{ ipf_step("previous.infant_groups", "births", {"by_group": ["ethnic_group"], "by_area": ["area"]}) }}
