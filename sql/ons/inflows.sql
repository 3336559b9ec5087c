-- Those who arrive from other areas and from abroad. Every age in a band has the band's mix of groups. A
-- scenario's changes come last.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, ethnic_group, sex, age
{% set has_streams = "migration_streams" in supplied -%}
{% if not has_streams -%}
-- components: internal_in(internal_in); international_in(international_in)
{% endif -%}
with mixes as (
    select
        area, ethnic_group, sex, band,
        {% for flow, main in [("internal_in", "incomers"), ("international_in", "immigrants")] %}
        {{ ratio(main ~ "." ~ flow ~ (" + coalesce(minor." ~ flow ~ ", 0)") * has_streams, "totals.all_" ~ flow) }}
            as {{ flow }},
        {% endfor %}
    from {{ arrivals_from_areas() }} as incomers
    inner join ons.immigrants as immigrants using (area, ethnic_group, sex, band)
    inner join ons.migrants_by_band as totals using (area, sex, band)
    {% if has_streams %}left join ons.minor_totals as minor using (area, ethnic_group, sex, band){% endif %}
),

fitted as not materialized (
    select
        area, ethnic_group, sex, age, migrants.control, outflows.stayers,
        migrants.internal_in * mixes.internal_in as internal_in,
        migrants.international_in * mixes.international_in as international_in
    from ons.outflows as outflows
    inner join mixes using (area, ethnic_group, sex, band)
    inner join ons.migrants_by_age as migrants using (area, sex, age)
)

select *
from {{ with_changes(with_changes("fitted", "internal_in", "internal_in"), "international_in", "international_in") }}
