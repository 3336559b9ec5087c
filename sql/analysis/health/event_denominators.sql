-- The 95% range of the population under each rate, from the model's error. The young, those of working age and the
-- old each have their own, because an event's rate rests on some ages more than others.
-- needs: input.events
-- grain: run, event, year, geography, area, level, ethnic_group, slice
with slices as (
    select * from (values (-1, 0, 999), (0, 0, 15), (16, 16, 64), (65, 65, 999)) as bands (slice, first_age, last_age)
),

cells as (
    select
        run, year, area, ethnic_group, {{ slice_of("age") }} as slice, sum(persons) as persons,
        sum(sum(persons)) over (partition by run, year, area, ethnic_group) as all_ages
    from results.population
    where year in (select year from input.events)
    group by run, year, area, ethnic_group, slice
),

places as (
    select run, geography, area as code, part as area, weight from analysis.geographies
),

pools as (
    select
        code as ethnic_group,
        unnest([
            { 'run': run, 'event': event, 'level': 'group', 'rated': groups.ethnic_group },
            { 'run': run, 'event': event, 'level': 'broad', 'rated': groups.broad_group }
        ]) as pool
    from analysis.event_groups as groups
    where side = 'run' and groups.ethnic_group is not null
)

select
    ranges.run,
    ranges.ethnic_group['event'] as event,
    ranges.year::integer as year,
    ranges.geography,
    ranges.code as area,
    ranges.ethnic_group['level'] as level,  -- group or broad
    ranges.ethnic_group['rated'] as ethnic_group,
    ranges.slice,  -- The first age of the band: 0, 16 or 65; -1 where the run has no ages
    ranges.persons,
    ranges.lower_95,  -- People: the lower end of the 95% range
    ranges.upper_95  -- People: the upper end of the 95% range
from ({{ model_ranges("cells", "slices", "places", by="geography, code", pools="pools") }}) as ranges
where ranges.ethnic_group['run'] = ranges.run
