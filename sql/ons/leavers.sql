-- Leavers of every stream, and how many times the expected number they are.
-- grain: area, ethnic_group, sex, band
{% set has_streams = "migration_streams" in supplied %}
select
    area, ethnic_group, sex, band,
    {% for flow, main in [("internal_out", "movers"), ("international_out", "emigrants")] %}
    {% set total = main ~ "." ~ flow ~ (" + coalesce(minor." ~ flow ~ ", 0)") * has_streams %}
    {{ total }} as {{ flow }},
    {{ ratio(total, "expected." ~ flow) }} as {{ flow }}_factor,
    {% endfor %}
from ons.leavers_by_band as expected
inner join ons.movers as movers using (area, ethnic_group, sex, band)
inner join ons.emigrants as emigrants using (area, ethnic_group, sex, band)
{% if has_streams %}left join ons.minor_totals as minor using (area, ethnic_group, sex, band){% endif %}
