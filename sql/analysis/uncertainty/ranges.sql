-- The 80% and 95% ranges of each place and group, from the model's error alone. Every run has them. They take the
-- census, each place's total and a projection's assumptions as right, and must never be added together.
-- grain: run, geography, area, year, ethnic_group
with cells as (
    select run, year, area, ethnic_group, 0 as slice, sum(persons) as persons, sum(persons) as all_ages
    from results.population
    group by all
),

places as (
    select run, geography, area as code, area_name, part as area, weight from analysis.geographies
),

everyone as (
    select 0 as slice, 0 as first_age, 999 as last_age
)

select
    run,
    geography,
    code as area,
    area_name,
    year::integer as year,
    ethnic_group,
    {{ range_columns() }}
from ({{ model_ranges("cells", "everyone", "places", by="geography, code, area_name") }})
