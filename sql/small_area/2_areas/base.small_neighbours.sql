-- The nearest areas to each, within its district. A grid is laid over the district with a few areas to a square, and
-- only those in adjoining squares are compared, so the work grows in line with the number of areas.
-- grain: area, neighbour
-- notes: without_neighbours()
with squares as (
    select
        area, district, x, y,
        -- Points spread evenly over a square have a variance, along each side, of a twelfth of its area.
        sqrt(6 * (var_pop(x) over whole + var_pop(y) over whole) * {{ nearest_areas }} / count(*) over whole) as side,
        floor({{ ratio("x", "side") }})::bigint as across,
        floor({{ ratio("y", "side") }})::bigint as up
    from base.small_positions
    inner join base.small_areas using (area)
    window whole as (partition by district)
),

adjoining as (
    select squares.* replace (across + east.step as across, up + north.step as up)
    from squares
    cross join range(-1, 2) as east (step)
    cross join range(-1, 2) as north (step)
)

select own.area, other.area as neighbour
from adjoining as own
inner join squares as other using (district, across, up)
where own.area <> other.area
qualify rank() over (
    partition by own.area
    order by round({{ ratio("(own.x - other.x) ** 2 + (own.y - other.y) ** 2", "own.side ** 2") }}, 9)
) <= {{ nearest_areas }}
