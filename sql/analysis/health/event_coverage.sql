-- The years and areas of each run that the records of an event cover. A district with no row in a year had either
-- none or no records. It counts as none only if under ten were to be expected, and the files name both that year and
-- that district, or those of most of the run's people.
-- needs: input.events
-- grain: run, event, year, part
with parts as (
    select run, part, coalesce(min(area) filter (where listed.level = 'local authority'), part) as district
    from analysis.geographies
    left join ref.areas as listed using (area)
    group by run, part
),

districts as (
    select run, cells.year, parts.district, sum(cells.persons) as persons, list(part) as parts
    from (
        select run, year::integer as year, area::varchar as part, sum(persons) as persons
        from results.population
        where year in (select year from input.events)
        group by all
    ) as cells
    inner join parts using (run, part)
    group by all
),

listed as (
    select run, events.file, events.event, events.year, parts.district, sum(events.events * areas.share) as events
    from (select file, event, year, area as source, sum(events) as events from input.events group by all) as events
    inner join analysis.event_areas as areas using (source)
    inner join parts using (run, part)
    group by all
),

files as (
    select distinct file, event from input.events
),

in_files as (
    select event, list(distinct year) as years
    from (select distinct file, year from input.events)
    inner join files using (file)
    group by event
),

named as (
    select run, files.event, list(distinct listed.district) as districts
    from listed
    inner join files using (file)
    group by all
),

judged as (
    select
        run, event, year, districts.parts, counts.events,
        list_contains(named.districts, district) as is_named,
        districts.persons * sum(counts.events) over of_event
        / sum(districts.persons) filter (where is_named) over of_event as expected,
        sum(districts.persons) filter (where is_named) over of_event
        / sum(districts.persons) over of_event as share_named
    from districts
    inner join named using (run)
    inner join in_files using (event)
    left join (select run, event, year, district, sum(events) as events from listed group by all) as counts
        using (run, event, year, district)
    where list_contains(in_files.years, year)
    window of_event as (partition by run, event)
)

select run, event, year, unnest(parts) as part
from judged
where events is not null or (expected < 10 and (is_named or share_named > 0.5))
