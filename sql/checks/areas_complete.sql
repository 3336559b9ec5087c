-- The run covers the whole of each of its `areas`.
select
    named.area as named_area,
    named.part as missing_area,
    parts.name,
    'the census lacks it, or has it only within a larger area' as cause
from ref.area_parts as named
inner join ref.areas as parts on named.part = parts.area
anti join (
    select source from base.area_lookup semi join (select area from base.areas where not outside) using (area)
) as lookup on named.part = lookup.source
where list_contains({{ areas | literal }}::varchar[], named.area)
