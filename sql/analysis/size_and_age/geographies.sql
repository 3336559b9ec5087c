-- Every place for which the other views give figures: each area of a run, the wider areas of base.geographies,
-- and ALL, the whole run. A query should choose one geography, or it will count people more than once.
-- grain: run, geography, area, part
with areas as (
    select distinct run, area from results.population
),

-- Small areas are in no reference table, so their names come from the run.
own_names as (
    {% if is_stored("base.areas") %}
    select run, area, name from (from base.areas) as stored
    {% else %}
    select run, area, area as name from areas
    {% endif %}
),

places as (
    select
        run, 'area' as geography, area, coalesce(names.name, own_names.name, area) as name, area as part,
        1.0 as weight
    from areas
    left join ref.areas as names using (area)
    left join own_names using (run, area)
    union all
    select run, 'all' as geography, 'ALL' as area, 'All areas' as name, areas.area as part, 1.0 as weight
    from areas
    {% if is_stored("base.geographies") %}
    union all
    -- A place that reaches into a run's outside zone, which is not stored, would be short of people.
    select wider.run, wider.geography, wider.wider_area as area, wider.name, wider.area as part, wider.weight
    from base.geographies as wider
    left join areas on wider.run = areas.run and wider.area = areas.area
    qualify bool_and(areas.area is not null) over (partition by wider.run, wider.geography, wider.wider_area)
    {% endif %}
)

select
    run,  -- The run's name
    geography,  -- area, all, or a wider geography such as region
    area,  -- The place's code
    name as area_name,  -- The place's name
    part,  -- An area of the run that lies in the place
    weight::double as weight  -- The fraction of that area's people who are in the place
from places
