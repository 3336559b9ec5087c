-- Where the leavers from each area go, at all ages: as in the table of moves nearest the base year, or else by a
-- gravity model, in which an area draws them by its arrivals and its nearness. An area with no position is at the
-- mean distance from all.
-- grain: origin, destination
-- checks: probability(probability)
-- notes: fell_back("Neither internal_moves nor area_positions places some areas, so they draw on all others alike.")
-- notes: fell_back("Where no moves between districts are given, an area's catchment comes from sizes and distances.",
--     where="not is_counted and not fell_back")
with positions as (
    select lookup.area, avg(position) filter (axis = 'x') as x, avg(position) filter (axis = 'y') as y
    from input.area_positions as given
    inner join base.area_lookup as lookup on given.area = lookup.source
    group by all
),

areas as (
    select area, positions.x, positions.y, official.internal_in
    from base.components as official
    left join positions using (area)
    where official.year = {{ base_year }} + 1
),

pairs as (
    select
        origins.area as origin, destinations.area as destination, destinations.internal_in,
        sqrt((origins.x - destinations.x) ** 2 + (origins.y - destinations.y) ** 2) as distance
    from areas as origins
    inner join areas as destinations on origins.area <> destinations.area
),

counted as (
    select origin, destination, sum(persons) as persons
    from base.district_moves
    where source_year = (select arg_min(source_year, abs(source_year - {{ base_year }} + 0.1)) from base.district_moves)
    group by all
),

draws as (
    select
        origin, destination,
        count(counted.persons) over by_origin > 0 and count(counted.persons) over by_destination > 0 as is_counted,
        coalesce(counted.persons, 0) as persons,
        -- Two areas at one point must not take all of each other's leavers.
        greatest(coalesce(distance / nullif(avg(distance) over (), 0), 1), 0.01) as relative_distance,
        (internal_in + 1) / relative_distance ** {{ distance_decay }} as gravity,
        distance is null and not is_counted as fell_back
    from pairs
    left join counted using (origin, destination)
    window by_origin as (partition by origin), by_destination as (partition by destination)
)

-- An area that the table leaves out, or merges with another, keeps the share that gravity gives it.
select
    origin, destination,
    if(is_counted, persons / sum(persons) over same * sum(gravity) over same, gravity)
    / sum(gravity) over (partition by origin) as probability,
    fell_back,
    is_counted  -- Whether it comes from the table of moves
from draws
window same as (partition by origin, is_counted)
