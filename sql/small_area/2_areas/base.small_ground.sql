-- The district in which each piece lies. `district` is NULL where that is outside the run. An area that reaches over a
-- district's edge is counted where most of it lies, in base.small_areas.
-- grain: piece
with within as (
    -- The lookup's district may since have been recoded, or merged into one of the run's.
    select listed.area as place, districts.district
    from (select area, list(part) as parts from ref.area_parts group by area) as listed
    inner join (
        select district, list(part) as parts
        from base.small_districts
        inner join ref.area_parts on code = area
        group by district
    ) as districts on list_has_all(districts.parts, listed.parts)
)

select piece, arg_max_null(within.district, (places.share, places.place)) as district
from base.small_places as places
left join within using (place)
where places.geography = 'district'
group by piece
