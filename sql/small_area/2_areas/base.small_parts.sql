-- The areas at the run's level, in and out of its districts, and the pieces that make them up.
-- grain: code, piece
with era as (
    select
        {{ boundaries | literal }} = 'census' and exists (
            select 1 from base.small_codes
            where not is_latest
                and code in (select area from input.small_area_census where year = {{ small_census_year() }})
        ) as is_former
)

select places.place as code, places.name, places.piece, places.share
from base.small_places as places
left join base.small_codes as codes on places.place = codes.code
cross join era
where places.geography = {{ level | literal }} and coalesce(if(era.is_former, codes.is_former, codes.is_latest), true)
