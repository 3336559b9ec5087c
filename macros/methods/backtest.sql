{# The smallest historic districts of each area that `query` lists, and how many they are. An area that the
   reference tables do not know is its own only part. #}
{% macro parts_of(query) %}
select area, coalesce(known.part, area) as part, count(*) over (partition by area) as parts
from (select distinct area from ({{ query }})) as listed
left join ref.area_parts as known using (area)
{% endmacro %}


{# The areas on which the run and the areas that `census` lists can be compared, and the districts in each. #}
{% macro common_areas(census) %}
with run_areas as ({{ parts_of("select area from backtest.population") }}),

census_areas as ({{ parts_of(census) }}),

paired as (
    select
        part,
        if(census_areas.parts > run_areas.parts, census_areas.area, run_areas.area) as area,
        greatest(census_areas.parts, run_areas.parts) as parts
    from run_areas
    inner join census_areas using (part)
    -- Files of several geographies may cover one district.
    qualify row_number() over (partition by part order by census_areas.parts, census_areas.area) = 1
)

select * from paired qualify count(*) over (partition by area) = parts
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


{# A table of the run's people, summed to the scored areas and groups and to its own `keys`. #}
{% macro on_scored_cells(table, keys, where="true") %}
select inside.area, groups.scored_group as ethnic_group, {{ keys | join(", ") }}, sum(cells.persons) as persons
from {{ table }} as cells
inner join (
    select distinct own.area as source, areas.area
    from ({{ parts_of("select area from backtest.population") }}) as own
    inner join backtest.areas as areas using (part)
) as inside on cells.area = inside.source
inner join backtest.groups as groups using (classification, ethnic_group)
where {{ where }}
group by all
{% endmacro %}


{# The logarithm of the odds of being in a group. Half a person on each side keeps it finite. #}
{% macro log_odds(persons, everyone) %}
ln(({{ persons }} + 0.5) / ({{ everyone }} - {{ persons }} + 0.5))
{% endmacro %}
