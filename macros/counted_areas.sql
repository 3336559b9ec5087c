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


{# The census has some part of each area that the run names, if it has any area at all. #}
{% macro check_named_areas_counted(table) %}
select named.area, named.name, 'it is not in ' || files.names as cause
from ref.areas as named
cross join (
    select string_agg(distinct file, ' or ' order by file) as names
    {% if method == "birthplace" %}
    from input.census_birthplace where year between {{ base_year }} and {{ end_year }}
    {% else %}
    from input.census_ethnic where year = {{ end_year if method == "backcast" else census_year() }}
    {% endif %}
) as files
where list_contains({{ areas | literal }}::varchar[], named.area) and files.names is not null
    and {{ (method != "denominators") | literal }}
    and not exists (
        select 1
        from ref.area_parts as wanted
        inner join ref.area_parts as counted using (part)
        where wanted.area = named.area and counted.area in ({{ counted_areas() }})
    )
{% endmacro %}


{# The code that base.areas gives to the outside zone. #}
{% macro outside_zone() %}'REST'{% endmacro %}
