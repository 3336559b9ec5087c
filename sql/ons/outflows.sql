-- Those who leave for other areas and for abroad, and those who stay. Each band's fitted emigrants are spread
-- over its ages as they were expected.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, ethnic_group, sex, age
-- components: internal_out(-internal_out); international_out(-international_out)
with factors as (
    select area, ethnic_group, sex, band, {{ ratio("fitted.international_out", "seed.international_out") }} as factor
    from ons.emigrants as fitted
    inner join ons.emigrant_seed as seed using (area, ethnic_group, sex, band)
)

select
    area,
    ethnic_group,
    sex,
    leavers.age,
    band,
    leavers.internal_out,
    leavers.international_out * factors.factor as international_out,
    leavers.survivors - leavers.internal_out - leavers.international_out * factors.factor as stayers
from ons.expected_leavers as leavers
inner join factors using (area, ethnic_group, sex, band)
