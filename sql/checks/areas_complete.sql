-- The run covers the whole of each of its `areas`.
select
    named.area as named_area,
    named.part as missing_area,
    parts.name,
    'the census lacks it, or it has merged with an area that is not named' as cause
from ref.area_parts as named
inner join ref.areas as parts on named.part = parts.area
anti join base.area_lookup as lookup on named.part = lookup.source
where list_contains({{ areas | literal }}::varchar[], named.area)
