{# The fixed points of method denominators: each year's `source`, a stored run or the census, from the last at or
   before base_year to the first at or after end_year. #}
{% macro anchor_years() %}
select year, source, is_census
from (
    select year, arg_max(source, precedence) as source, max(precedence) = 0 as is_census
    from (
        select distinct year, run as source, list_position({{ from_runs | literal }}::varchar[], run) as precedence
        from stored.population
        where list_contains({{ from_runs | literal }}::varchar[], run)
        {% if censuses and "census_ethnic" in supplied %}
        union all
        select distinct year, 'census' as source, 0 as precedence from input.census_ethnic
        {% endif %}
    )
    group by all
)
qualify year between coalesce(max(year) filter (year <= {{ base_year }}) over (), 0)
    and coalesce(min(year) filter (year >= {{ end_year }}) over (), 9999)
{% endmacro %}


{% macro anchor_areas() %}
select population.area
from stored.population as population
inner join ({{ anchor_years() }}) as anchors on population.year = anchors.year and population.run = anchors.source
where not anchors.is_census
{% if censuses and "census_ethnic" in supplied %}
union
select area from input.census_ethnic where year in (select year from ({{ anchor_years() }}) where is_census)
{% endif %}
{% endmacro %}


{% macro check_anchors_cover_areas(table) %}
select
    anchors.year, anchors.source, areas.area, areas.name,
    'this source does not cover the whole of it. Set areas, or geography, to what every source has' as cause
from denominators.anchors as anchors
cross join base.areas as areas
anti join {{ table }} as found on anchors.year = found.year and areas.area = found.area
{% endmacro %}
