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

sized as (
    select area, part as ground, count(*) over (partition by area) as size from ref.area_parts
),

in_districts as (
    -- Lookups of different years may name a district and the one that it merged into. The smaller says more.
    select source, arg_min(sized.area, (sized.size, sized.area)) as area
    from (
        select unnest([area, upper(former_area), lsoa, msoa, ward]) as source, district from input.small_area_lookup
    ) as lookup
    semi join sources using (source)
    inner join sized on lookup.district = sized.area
    group by source
),

grounds as (
    -- Districts that merged, or are listed as one, are compared by the oldest districts in them.
    select source, sized.ground, count(*) over (partition by source) as size
    from (
        select source, unnest(string_split(source, '+')) as area from sources
        union all
        select source, area from in_districts
    )
    inner join sized using (area)
),

overlaps_of_districts as (
    select
        districts.run, grounds.source, districts.area, grounds.size, count(*) as shared,
        any_value(sized.size) as district_size
    from (select distinct run, area from places) as districts
    semi join ref.areas as listed on districts.area = listed.area and listed.level = 'local authority'
    inner join sized using (area)
    inner join grounds using (ground)
    group by all
),

holders as (
    -- In order of choice: the area itself, the user's lookup, the run's own small areas, and its district.
    select source, null as run, source as area, 1::double as weight, 1 as choice from sources
    union all
    select source, null as run, lookup.wider_area as area, lookup.weight, 2 as choice
    from sources
    inner join (select distinct area as source, wider_area, weight from input.area_lookup) as lookup using (source)
    {% if is_stored("base.small_area_lookup") %}
    union all
    select source, lookup.run, lookup.area::varchar as area, lookup.share as weight, 3 as choice
    from sources
    inner join base.small_area_lookup as lookup using (source)
    {% endif %}
    union all
    select source, run, area, 1 / count(*) over of_source as weight, 4 as choice
    from overlaps_of_districts
    window of_source as (partition by run, source)
    qualify shared = size or (bool_and(shared = district_size) over of_source and sum(shared) over of_source = size)
),

spread as (
    select
        places.run, holders.source, places.part, holders.choice,
        holders.weight / count(*) over (partition by places.run, holders.source, holders.choice, holders.area) as share
    from holders
    inner join places on holders.area = places.area and coalesce(holders.run, places.run) = places.run
    where holders.choice <> 2 or places.is_part
    qualify holders.choice = min(holders.choice) over (partition by places.run, holders.source)
)

select
    run,
    source,  -- An area of the records
    part,
    sum(share) as share,  -- The share of its events that are counted in that area of the run
    -- An LSOA, or an area of the run's own kind, is divided where a boundary has moved.
    count(*) over (partition by run, source) > 1 and choice <> 2
    and not (choice = 3 and source[2:3] in ('00', '01', part[2:3])) as is_wider  -- Whether it holds several of them
from spread
group by run, source, part, choice
