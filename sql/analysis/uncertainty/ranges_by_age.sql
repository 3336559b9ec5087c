-- The same ranges for children, those of working age and the old. They take in the error in each group's ages. A run
-- whose bands do not start at 16 and 65 has each in the slice of its first age.
-- grain: run, geography, area, year, ethnic_group, age
with slices as (
    select * from (values (0, 0, 15), (16, 16, 64), (65, 65, 999)) as bands (slice, first_age, last_age)
),

cells as (
    select
        run, year, area, ethnic_group, case when age < 16 then 0 when age < 65 then 16 else 65 end as slice,
        sum(persons) as persons,
        sum(sum(persons)) over (partition by run, year, area, ethnic_group) as all_ages
    from results.population
    where age is not null
    group by run, year, area, ethnic_group, slice
),

places as (
    select run, geography, area as code, area_name, part as area, weight from analysis.geographies
)

select
    run,
    geography,
    code as area,
    area_name,
    year::integer as year,
    ethnic_group,
    slice as age,  -- The first age of the band: 0, 16 or 65
    {{ range_columns() }}
from ({{ model_ranges("cells", "slices", "places", by="geography, code, area_name") }})
