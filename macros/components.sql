{# A header's `components: NAME(persons)` adds these rows to results.components. With `named_by`, a column
   gives each row's component instead. #}
{% macro component(table, name, persons, detail="null", named_by=none) %}
select
    {{ year }} as year,
    area,
    ethnic_group,
    {{ named_by or name | literal }} as component,
    ({{ detail }})::varchar as detail,
    sum({{ persons }})::double as persons
from {{ table }}
group by all
{% endmacro %}
