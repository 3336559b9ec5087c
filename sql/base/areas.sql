-- The run's areas: those of the census, merged as they stood in the year `geography`, within `areas`.
-- Without that setting, the year is that of the newest area code in the official figures.
-- grain: area
-- defines: area
-- checks: not_empty("input.census_ethnic has no census at or before base_year for the areas of this run")
with recursive supplied as (
    select area from input.mid_year_population where year <= {{ end_year }}
    union
    select area from input.components where year <= {{ end_year }}
),

changes as (
    select old_area, new_area
    from ref.area_changes
    where kind = 'recode' or year <= coalesce(
        {{ geography | literal }},
        (select max(year) from ref.area_changes where new_area in (select area from supplied))
    )
),

succession as (
    select area from input.census_ethnic where year = {{ census_year() }}
    union
    select changes.new_area as area
    from succession
    inner join changes on succession.area = changes.old_area
),

named_parts as (
    select part from ref.area_parts where list_contains({{ areas | literal }}, area)
    union
    select unnest({{ areas | literal }}::varchar[]) as part
)

select area, coalesce(areas.name, area) as name
from succession
left join ref.areas as areas using (area)
left join ref.area_parts as parts using (area)
where area not in (select old_area from changes)
group by all
having {{ (not areas) | literal }} or bool_and(coalesce(parts.part, area) in (select part from named_parts))
