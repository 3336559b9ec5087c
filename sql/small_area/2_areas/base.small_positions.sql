-- Where each area lies. One that the map lacks, such as a new MSOA or a ward, is at the middle of the mapped areas that
-- it overlaps. Maps have grids of their own, so only the one that suits the run best is used.
-- grain: area
-- needs: input.small_area_positions
with mapped as (
    select file, area as source, max(position) filter (axis = 'x') as x, max(position) filter (axis = 'y') as y
    from input.small_area_positions
    group by all
),

placed as (
    select
        mapped.file, lookup.area, weighted_avg(mapped.x, lookup.cover) as x, weighted_avg(mapped.y, lookup.cover) as y,
        max(lookup.share) as sharpness
    from mapped
    inner join base.small_area_lookup as lookup using (source)
    where mapped.x is not null and mapped.y is not null
    group by all
)

select area, x, y
from placed
where file = (select file from placed group by file order by sum(sharpness) desc, file limit 1)
