-- The international flows of each stream, as they are reported.
-- grain: area, ethnic_group, stream
{% if "migration_streams" in supplied -%}
-- components: international_in(international_in, detail=stream); international_out(-international_out, detail=stream)
{% endif -%}
select
    area, ethnic_group, stream,
    sum(if(flow = 'international_in', persons, 0)) as international_in,
    sum(if(flow = 'international_out', persons, 0)) as international_out
from ons.streams
where starts_with(flow, 'international_')
group by all
