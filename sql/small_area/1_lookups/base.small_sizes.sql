-- The census population of each piece: that of the smallest counted area that holds it, divided equally among that
-- area's pieces. A piece that the census table lacks is taken to be of average size.
-- grain: piece
with counted as (
    select area as place, avg(persons) as persons
    from (
        select file, area, sum(persons) as persons from input.small_area_census
        where year = {{ small_census_year() }}
        group by all
    )
    group by all
),

divided as (
    select piece, place, counted.persons * share / sum(share) over (partition by place) as persons
    from base.small_places
    inner join counted using (place)
    qualify rank() over (partition by piece order by {{ small_fineness("place") }}) = 1
)

select piece, greatest(coalesce(sum(divided.persons), avg(sum(divided.persons)) over ()), 1) as persons
from (select distinct piece from base.small_places) as pieces
left join divided using (piece)
group by piece
