-- What a worker sends back: one year's population by area and group, and by sex and age band if those are wanted.
-- grain: year, area, ethnic_group, sex, age
select
    year::integer as year, area::varchar as area, ethnic_group::varchar as ethnic_group,
    {% if ages %}
    sex::varchar as sex, list_max(list_filter({{ ages | literal }}, lambda first: first <= age)) as age,
    {% else %}
    null::varchar as sex, null::integer as age,
    {% endif %}
    sum(persons) as persons
from replicates.population
group by 1, 2, 3, 4, 5
