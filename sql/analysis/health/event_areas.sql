-- The areas of each run in which each area of the records lies. Records for a wider area, such as a district of a run
-- by ward, are spread over its parts only so that they add up: no place that cuts such an area gets a rate.
-- needs: input.events
-- grain: run, source, part
with sources as (
    select distinct area as source from input.events
),

places as (
    select run, area, part, bool_or(geography = 'area') as is_part
    from (
        select * from analysis.geographies
        where geography <> 'all'
        qualify min(weight) over (partition by run, geography, area) > 1 - 1e-9
    )
    group by all
),

grounds as (
    -- Districts that merged, or are listed as one, are compared by the oldest districts in them.
    select source, ground.part as ground, count(*) over (partition by source) as size
    from (select source, unnest(string_split(source, '+')) as area from sources)
    inner join ref.area_parts as ground using (area)
),

overlaps_of_districts as (
    select
        districts.run, grounds.source, districts.area, grounds.size, count(*) as shared,
        any_value(ground.size) as district_size
    from (select distinct run, area from places) as districts
    semi join ref.areas as listed on districts.area = listed.area and listed.level = 'local authority'
    inner join (select *, count(*) over (partition by area) as size from ref.area_parts) as ground using (area)
    inner join grounds on ground.part = grounds.ground
    group by all
),

holders as (
    select source, null as run, source as area, 1::double as weight, 1 as choice from sources
    union all
    select source, run, area, 1 / count(*) over of_source as weight, 2 as choice
    from overlaps_of_districts
    window of_source as (partition by run, source)
    qualify shared = size or (bool_and(shared = district_size) over of_source and sum(shared) over of_source = size)
    union all
    select source, null as run, lookup.wider_area as area, lookup.weight, 3 as choice
    from sources
    inner join (select distinct area as source, wider_area, weight from input.area_lookup) as lookup using (source)
),

spread as (
    select
        places.run, holders.source, places.part, holders.choice,
        count(*) over (partition by places.run, holders.source, holders.choice, holders.area) as parts,
        holders.weight / parts as share
    from holders
    inner join places on holders.area = places.area and coalesce(holders.run, places.run) = places.run
    -- A lookup serves only to find the run's own areas.
    where holders.choice < 3 or places.is_part
    qualify holders.choice = min(holders.choice) over (partition by places.run, holders.source)
)

select
    run,
    source,  -- An area of the records
    part,
    sum(share) as share,  -- The share of its events that are counted in that area of the run
    choice < 3 and count(*) over (partition by run, source) > 1 as is_wider  -- Whether it holds several of them
from spread
group by run, source, part, choice
