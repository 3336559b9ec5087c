-- The population at mid-year. A cohort's number is its age, and the last two make up the open band. In a held
-- year every group is scaled alike, so that together they equal the official estimate.
-- source: Wohland and others (2010), equations 4.28 and 4.29
-- grain: cell
-- seed: base.start_population
-- takes: area, ethnic_group, sex, age from base.start_population using (cell)
{% if is_held() %}
-- components: constraint_adjustment(persons - unconstrained)
-- notes: fell_back("The mid-year estimate has people of ages at which the model has none. They take their
--     area's mix of groups.", persons)
{% endif %}
with by_age (cell, persons) as (
    -- With a sorted part first, DuckDB keeps all the rows in order.
    (
        select cell - (cohort - {{ max_age }}) as open_cell, sum(persons) as persons
        from ethpop.ended
        where cohort >= {{ max_age }}
        group by open_cell
        order by open_cell
    )
    union all
    select cell, persons from ethpop.ended where cohort < {{ max_age }}
){% if is_held() %},

controls as (select control, persons from base.controls where year = {{ year }}),

cells as (
    select by_age.*, age, cells.control, mixes.mix
    from by_age
    inner join (select cell, area, ethnic_group, sex, age from base.start_population) as codes using (cell)
    left join (select * from base.control_cells where year = {{ year }}) as cells using (area, sex, age)
    inner join ({{ group_mix("previous.population") }}) as mixes using (area, ethnic_group)
)

select cell, persons, unconstrained, fell_back
from ({{ constrain("cells", "persons", to="controls", by="control", fallback="mix") }})
order by {{ age_order("age") }}, cell
{% else %}

select * from by_age
{% endif %}
