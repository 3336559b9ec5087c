-- Those who arrive from other areas and from abroad. Every age in a band has the band's fitted mix of groups.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, ethnic_group, sex, age
-- components: internal_in(internal_in); international_in(international_in)
with mixes as (
    select
        area, ethnic_group, sex, band,
        {{ ratio("incomers.internal_in", "totals.internal_in") }} as internal_in,
        {{ ratio("immigrants.international_in", "totals.international_in") }} as international_in
    from ons.incomers as incomers
    inner join ons.immigrants as immigrants using (area, ethnic_group, sex, band)
    inner join ons.migrants_by_band as totals using (area, sex, band)
)

select
    area,
    ethnic_group,
    sex,
    age,
    outflows.stayers,
    migrants.internal_in * mixes.internal_in as internal_in,
    migrants.international_in * mixes.international_in as international_in
from ons.outflows as outflows
inner join mixes using (area, ethnic_group, sex, band)
inner join ons.migrants_by_age as migrants using (area, sex, age)
