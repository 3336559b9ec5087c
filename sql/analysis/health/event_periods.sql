-- Each span of years over which an event's rates are pooled, with a row for each year in it.
-- needs: input.events
-- grain: event, first_year, last_year, year
with years as (
    select event, unnest(range(min(year), max(year) + 1))::integer as year
    from (select distinct file, event from input.events)
    inner join (select distinct file, year from input.events) using (file)
    group by event
)

select
    event,
    opening.year as first_year,  -- The first year of those pooled
    closing.year as last_year,  -- The last year of those pooled; first_year for a single year
    within.year
from years as opening
inner join years as closing using (event)
inner join years as within using (event)
where within.year between opening.year and closing.year
