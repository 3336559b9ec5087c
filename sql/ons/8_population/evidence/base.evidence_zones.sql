-- The zones in which a source's places can be set beside the run's areas. A county is a zone of its districts, if the
-- run has most of them. Places that lie inside one of the run's areas are pooled in a zone of that area alone.
-- grain: place, area
-- needs: base.evidence_counts
with overlaps_with as (
    select source as place, area, share, inside
    from base.area_lookup
    where source in (select place from base.evidence_counts)
),

districts as (select area, count(*) as districts from ref.area_parts group by all),

wider as (
    select place, area
    from overlaps_with
    inner join (select area, count(*) as districts from base.area_lookup where source in (
        select part from ref.area_parts
    ) and inside group by all) as own using (area)
    inner join districts as whole on place = whole.area
    where not inside and share > 0.5
    qualify sum(share * own.districts) over (partition by place) >= 0.75 * whole.districts
)

select
    place, place as zone, area,
    1.0::double as share  -- The part of the zone that the place covers
from wider
union all
select place, area::varchar as zone, area, share from overlaps_with where inside
