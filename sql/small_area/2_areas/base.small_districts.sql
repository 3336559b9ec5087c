-- The districts that are divided: those of the parent run that lie within `areas`.
-- grain: district
-- defines: district
-- checks: not_empty("parent_run should name a stored run that has base_year, and some district within `areas`")
-- checks: never("last_year < {{ end_year }}", "the parent run stops before end_year")
with parent as (
    select area, (select max(year) from stored.population where run = {{ parent_run | literal }}) as last_year
    from stored.population
    where run = {{ parent_run | literal }} and year = {{ base_year }}
    group by area
),

named as (select part from ref.area_parts where list_contains({{ areas | literal }}::varchar[], area))

select area as district, area as code, coalesce(names.name, area) as name, parent.last_year
from parent
left join ref.areas as names using (area)
where {{ areas | length }} = 0
    or area in (select area from ref.area_parts group by area having bool_and(part in (from named)))
