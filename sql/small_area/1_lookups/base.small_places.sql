-- Every place that holds each piece: its census areas, and its ward, district, care board and neighbourhoods. Of
-- several lookups for one geography, that of the smallest areas is used, and then the last listed.
-- grain: piece, geography, place
with direct as (
    select
        pieces.piece, lookups.geography, lookups.place, min(lookups.name) as name, lookups.is_own,
        sum(pieces.share * lookups.weight) as share
    from base.small_pieces as pieces
    inner join base.small_lookups as lookups using (code)
    where lookups.geography not in ('lsoa', 'msoa')
    group by pieces.piece, lookups.geography, lookups.place, lookups.is_own, lookups.position, pieces.code
    qualify rank() over (
        partition by pieces.piece, lookups.geography
        order by {{ small_fineness("pieces.code") }}, lookups.position desc
    ) = 1
),

-- A lookup may also be of wards or districts.
indirect as (
    select direct.piece, lookups.geography, lookups.place, lookups.name, lookups.is_own, direct.share * lookups.weight
    from direct
    inner join base.small_lookups as lookups on direct.place = lookups.code
    where (direct.piece, lookups.geography) not in (select (piece, geography) from direct)
    qualify rank() over (
        partition by direct.piece, lookups.geography
        order by {{ small_fineness("lookups.code") }}, lookups.position desc
    ) = 1
)

select pieces.piece, codes.level as geography, code as place, codes.name, false as is_own, pieces.share
from base.small_pieces as pieces
inner join base.small_codes as codes using (code)
union all
select
    piece, geography, place, coalesce(min(places.name), place) as name, is_own,
    sum(places.share) / greatest(sum(sum(places.share)) over (partition by piece, geography), 1) as share
from (from direct union all from indirect) as places
group by piece, geography, place, is_own
