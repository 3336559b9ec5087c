{# A header's `components: NAME(persons)` adds these rows to results.components. #}
{% macro component(table, name, persons, detail="null") %}
select
    {{ year }} as year,
    area,
    ethnic_group,
    '{{ name }}' as component,
    ({{ detail }})::varchar as detail,
    sum({{ persons }})::double as persons
from {{ table }}
group by all
{% endmacro %}
