{# The area codes from which base.areas starts: those of the counts on which the method rests. #}
{% macro counted_areas() %}
{% if method == "birthplace" %}
select distinct area from input.census_birthplace where year between {{ base_year }} and {{ end_year }}
{% elif method == "backcast" %}
select distinct area from input.census_ethnic where year = {{ end_year }}
{% elif method == "denominators" %}
select distinct area from ({{ anchor_areas() }})
{% else %}
select distinct area from input.census_ethnic where year = {{ census_year() }}
{% endif %}
{% endmacro %}
