-- Where movers within the country go. Each origin's movers follow the routes of all groups, and each area then
-- draws each group as strongly as the census found. Without those effects, an area draws each group in
-- proportion to its present share.
-- source: ONS (2011), Domestic Migration, the second and third steps
-- grain: area, ethnic_group, sex, band
{% if "census_migrants" in supplied -%}
-- notes: fell_back("census_migrants has no arrivals from other districts for some areas. They draw each group
--     by its present share.")
with movers as (
    select area, ethnic_group, band, sum(internal_out) as persons from ons.movers group by all
),

drawn as (
    select
        area, ethnic_group, band,
        -- A little of every group may arrive at any age.
        (routed.mix + 1e-9) * effects.factor
        / sum((routed.mix + 1e-9) * effects.factor) over (partition by area, band) as share
    from ({{ routed_mix("movers", year) }}) as routed
    inner join rates.ethnic_effects as effects using (area, ethnic_group)
),

shares as (
    select
        area, ethnic_group, residents.sex, band, coalesce(drawn.share, residents.share) as share,
        drawn.share is null as fell_back
    from ons.residents as residents
    left join drawn using (area, ethnic_group, band)
)
{% else -%}
with shares as (select area, ethnic_group, sex, band, share from ons.residents)
{% endif %}

{% set evidence = ["ons.catchment_pull"] * (catchment_weight > 0) + ["ons.past_pull"] * (past_run != "")
    + ["rates.outside_pull"] * (rest_of != "") + incomer_evidence %}
select shares.* exclude (share), totals.internal_in * shares.share as internal_in
from {{ with_evidence("shares", "share", evidence) }} as shares
inner join ons.migrants_by_band as totals using (area, sex, band)
