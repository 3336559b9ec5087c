-- The places that have rates in each year: those that the records cover whole, and that cut no area of the records.
-- needs: input.events
-- grain: run, event, year, geography, area
with places as (
    select *, count(*) over (partition by run, geography, area) as parts from analysis.geographies
),

covered as (
    select run, coverage.event, coverage.year, places.geography, places.area
    from places
    inner join analysis.event_coverage as coverage using (run, part)
    group by all
    having count(*) = min(places.parts)
),

cutting as (
    select run, source, places.geography, places.area
    from analysis.event_areas as areas
    inner join places using (run, part)
    where areas.is_wider
    group by all
    having sum(areas.share * places.weight) < 1 - 1e-9
),

barred as (
    select cutting.run, event, year, cutting.geography, cutting.area
    from cutting
    inner join (select distinct event, year, area as source from input.events) using (source)
)

select * from covered anti join barred using (run, event, year, geography, area)
