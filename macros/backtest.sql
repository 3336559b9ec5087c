{# The smallest historic districts of each area that `query` lists, and how many they are. An area that the
   reference tables do not know is its own only part. #}
{% macro parts_of(query) %}
select area, coalesce(known.part, area) as part, count(*) over (partition by area) as parts
from (select distinct area from ({{ query }})) as listed
left join ref.area_parts as known using (area)
{% endmacro %}


{# Joins a row of backtest.counted to the row of backtest.sources that it belongs to. #}
{% macro is_source(counted, sources) %}
{{ counted }}.year = {{ sources }}.year and {{ counted }}.classification = {{ sources }}.classification
and {{ counted }}.role is not distinct from {{ sources }}.given
{% endmacro %}


{# The year of the `earlier`, `base` or `later` census of a backtest, or NULL. #}
{% macro year_of(role) %}
(select sources.year from backtest.sources as sources where sources.role = '{{ role }}')
{% endmacro %}
