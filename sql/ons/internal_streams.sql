-- The internal flows of each stream, as they are reported.
-- grain: area, ethnic_group, stream
{% if "migration_streams" in supplied -%}
-- components: internal_in(internal_in, detail=stream); internal_out(-internal_out, detail=stream)
{% if not changes_to("internal_in") and (year > last_held_year() | int or not changes_to("internal_out")) -%}
-- checks: moves_cancel(within={{ [1, fit_tolerance] | max }})
{% endif -%}
{% endif -%}
select
    area, ethnic_group, stream,
    sum(if(flow = 'internal_in', persons, 0)) as internal_in,
    sum(if(flow = 'internal_out', persons, 0)) as internal_out
from ons.streams
where starts_with(flow, 'internal_')
group by all
