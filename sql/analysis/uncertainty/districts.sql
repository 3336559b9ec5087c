-- The district of each small area, whose error it shares.
-- grain: run, area
{% if is_stored("base.geographies") %}
select
    run,
    area::varchar as area,
    arg_max(wider_area::varchar, weight) as district  -- The code of the district
from base.geographies
inner join results.runs using (run)
where geography = 'district' and method = 'small_area'
group by all
{% else %}
select run, '' as area, '' as district from results.runs where false
{% endif %}
