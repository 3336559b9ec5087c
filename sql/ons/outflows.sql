-- Those who leave for other areas and for abroad, and those who stay. Each band's leavers are spread over its
-- ages as they were expected. A scenario's changes come last.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, ethnic_group, sex, age
{% if "migration_streams" not in supplied -%}
-- components: internal_out(-internal_out); international_out(-international_out)
{% endif -%}
with fitted as not materialized (
    select
        area, ethnic_group, sex, expected.age, band, expected.survivors,
        expected.internal_out * leavers.internal_out_factor as internal_out,
        expected.international_out * leavers.international_out_factor as international_out
    from ons.expected_leavers as expected
    inner join ons.leavers as leavers using (area, ethnic_group, sex, band)
)

select * exclude (survivors), survivors - internal_out - international_out as stayers
from {{ with_changes(
    with_changes("fitted", "internal_out", "internal_out"), "international_out", "international_out"
) }}
