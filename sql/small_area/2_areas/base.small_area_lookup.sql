-- Every small area that an input may use, against each of the run's areas that it overlaps. `share` is the part of its
-- people who live in that area, and `cover` the part of that area's people who live in it.
-- grain: source, area
with overlaps_of as (
    select
        places.place as source, parts.code, sum(sizes.persons * places.share * parts.share) as persons
    from base.small_places as places
    inner join base.small_parts as parts using (piece)
    inner join base.small_sizes as sizes using (piece)
    where places.geography in ('output area', 'lsoa', 'msoa', 'ward')
        and (places.place = parts.code or places.place not in (select code from base.small_parts))
    group by all
),

shares as (
    select
        source, code, persons / sum(persons) over (partition by source) as share,
        if(source = code, 1, persons / whole.size) as cover
    from overlaps_of
    inner join (
        select code, sum(persons * share) as size from base.small_parts inner join base.small_sizes using (piece)
        group by code
    ) as whole using (code)
)

select shares.source, areas.area, areas.district, shares.share, shares.cover
from shares
inner join base.small_areas as areas on shares.code = areas.area::varchar
