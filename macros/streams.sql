{# Joins ref.migration_streams to a column of labels. #}
{% macro is_stream(label, streams="streams") %}
lower({{ label }}) in ({{ streams }}.stream, lower({{ streams }}.name))
{% endmacro %}


{# Each group's share of the movers bound for each area in each band, if groups chose destinations alike.
   `movers` has area, ethnic_group, band and persons. An area on no route draws the mix of all movers. #}
{% macro routed_mix(movers, year) %}
select * from (
    with pooled as (
        select ethnic_group, band, sum(persons) as persons from {{ movers }} group by all
    ),

    routed as (
        {% if "internal_moves" in supplied %}
        select routes.destination as area, leaving.ethnic_group, leaving.band,
            sum(leaving.persons * routes.probability) as persons
        from {{ movers }} as leaving
        inner join rates.route_bands as bands on leaving.band = bands.band and bands.year = {{ year }}
        inner join rates.routes as routes
            on bands.source_year = routes.source_year and bands.route_band = routes.band
                and leaving.area = routes.origin
        group by all
        {% else %}
        select area, ethnic_group, band, persons from {{ movers }} where false
        {% endif %}
    )

    select
        areas.area, pooled.ethnic_group, pooled.band,
        {{ ratio(
            "coalesce(routed.persons, 0)", "sum(routed.persons) over bound",
            ratio("pooled.persons", "sum(pooled.persons) over bound"),
        ) }} as mix
    from base.areas as areas
    cross join pooled
    left join routed
        on areas.area = routed.area and pooled.ethnic_group = routed.ethnic_group and pooled.band = routed.band
    window bound as (partition by areas.area, pooled.band)
)
{% endmacro %}


{# Every stream that the input table `source` names is known, and is a part of the flow that it is given for. #}
{% macro check_streams_known(table, source, component=none) %}
select
    counted.file, min(counted.place) as place, counted.stream, sum(counted.persons) as persons,
    'the streams' || {{ "' of ' || counted." ~ component if component else "''" }} || ' are ' || (
        select string_agg(streams.stream, ', ' order by streams.stream) from ref.migration_streams as streams
        {% if component %}where starts_with(counted.{{ component }}, streams.flow || '_'){% endif %}
    ) as cause
from {{ source }} as counted
anti join ref.migration_streams as streams
    on {{ is_stream("counted.stream") }}
    {% if component %}and starts_with(counted.{{ component }}, streams.flow || '_'){% endif %}
group by counted.file, counted.stream{% if component %}, counted.{{ component }}{% endif %}
{% endmacro %}


{# Each group's moves among the run's areas add to zero. #}
{% macro check_moves_cancel(table, within) %}
select ethnic_group, sum(internal_in - internal_out) as gap, abs(gap) <= {{ within }} as passed
from {{ table }}
where stream = 'areas'
group by all
{% endmacro %}
