-- The wider places by which results can be summed: districts, counties, regions and countries, and the MSOAs, wards,
-- care boards and neighbourhoods of the lookups. `weight` is the share of the area that lies in the wider one. A place
-- that reaches outside the run would be short of people, and is left out.
-- grain: geography, area, wider_area
-- stored_as: base.geographies
with parts as (
    select areas.area, parts.piece, sizes.persons * parts.share as persons
    from base.small_parts as parts
    inner join base.small_areas as areas on parts.code = areas.area::varchar
    inner join base.small_sizes as sizes using (piece)
),

whole as (
    -- A census area is offered as it now stands.
    select places.geography, places.place
    from base.small_places as places
    left join base.small_codes as codes on places.place = codes.code
    where places.geography not in ('output area', 'lsoa', 'district', {{ level | literal }})
        and not (places.geography = 'msoa' and ({{ level | literal }} = 'ward' or not codes.is_latest))
    group by all
    having bool_and(places.piece in (select piece from parts))
),

official as (
    select wider.level as geography, districts.district, wider.area as wider_area, wider.name
    from ref.areas as wider
    inner join ref.area_parts as held using (area)
    left join (
        select district, part from base.small_districts inner join ref.area_parts on code = area
    ) as districts using (part)
    where wider.level <> 'local authority'
    qualify bool_and(districts.district is not null) over (partition by wider.area)
    union
    select 'district' as geography, district, code as wider_area, name from base.small_districts
)

select official.geography, areas.area, official.wider_area, official.name, 1::double as weight, false as is_own
from official
inner join base.small_areas as areas using (district)
where official.geography not in (select geography from whole)
union all
select
    geography, area, place as wider_area, min(places.name) as name,
    sum(parts.persons * places.share) / any_value(sizes.persons) as weight, bool_or(places.is_own) as is_own
from parts
inner join base.small_places as places using (piece)
semi join whole using (geography, place)
inner join (select area, sum(persons) as persons from parts group by area) as sizes using (area)
group by geography, area, place
