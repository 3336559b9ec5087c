-- Each group's share of an area's arrivals, by the census. Each origin's leavers follow the routes of all groups, and
-- each area then draws each group as strongly as the census found.
-- source: ONS (2011), Domestic Migration, the second and third steps
-- grain: area, ethnic_group, band
-- needs: input.census_migrants
-- notes: if_empty("(select 1 from ons.routed_arrivals having count(distinct area) = (select count(*) from
--     base.areas))", "census_migrants has no arrivals from other districts for some areas. They draw each group by
--     its present share.")
with leavers as (
    select area, ethnic_group, band, sum(internal_out) as persons from ons.leavers group by all
)

select
    area, ethnic_group, band,
    -- A little of every group may arrive at any age.
    (routed.mix + 1e-9) * effects.factor
    / sum((routed.mix + 1e-9) * effects.factor) over (partition by area, band) as share
from ({{ routed_mix("leavers", year) }}) as routed
inner join rates.ethnic_effects as effects using (area, ethnic_group)
