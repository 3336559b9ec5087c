{# The year whose official figures apply: this one, or in a projected year the last that had any. #}
{% macro rates_year() %}
least({{ year }}, (select year from base.jump_off))
{% endmacro %}


{# Joins ref.migration_streams to a column of labels. #}
{% macro is_stream(label, streams="streams") %}
lower({{ label }}) in ({{ streams }}.stream, lower({{ streams }}.name))
{% endmacro %}


{# Each group's share of the leavers bound for each area in each band, if groups chose destinations alike.
   `leavers` has area, ethnic_group, band and persons. An area on no route draws the mix of all leavers. #}
{% macro routed_mix(leavers, year) %}
select * from (
    with pooled as (
        select ethnic_group, band, sum(persons) as persons from {{ leavers }} group by all
    ),

    routed as (
        select routes.destination as area, leaving.ethnic_group, leaving.band,
            sum(leaving.persons * routes.probability) as persons
        from {{ leavers }} as leaving
        inner join rates.route_bands as bands on leaving.band = bands.band and bands.year = {{ year }}
        inner join rates.routes as routes
            on bands.source_year = routes.source_year and bands.route_band = routes.band
                and leaving.area = routes.origin
        group by all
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


{# Each stream's share of each area, group and component. The `main` flows are divided as the area's are, and the
   `minor` ones have their streams already. A flow of nobody is all in its main streams. #}
{% macro stream_shares(main, minor) %}
select
    area, ethnic_group, component, stream as detail,
    {{ ratio("persons", "sum(persons) over (partition by area, ethnic_group, component)", "of_main") }} as share
from (
    select area, flows.ethnic_group, component, streams.stream, streams.of_main, flows.persons * of_main as persons
    from {{ main }} as flows
    inner join (
        select *, {{ ratio("share", "sum(share) over (partition by area, component)") }} as of_main
        from base.streams
        where year = {{ rates_year() }} and modelled_as in ('areas', 'survey')
    ) as streams using (area, component)
    union all by name
    select *, 0 as of_main from {{ minor }}
)
{% endmacro %}


{# No year of the run could use input.local_arrivals. #}
{% macro note_unused_arrivals(table) %}
select
    'warning' as kind,
    'local_arrivals is not used. It needs census birthplaces, and a known country with {{ fewest_records }} or more'
    || ' in this run''s areas and years.' as message
where {{ (year == end_year) | literal }} and not exists (
    from ({{ on_run_areas("local_arrivals", where="year <= " ~ year) }})
    where lower(nationality) in (select nationality from rates.nationality_birthplaces)
        and persons >= {{ fewest_records }}
)
{% endmacro %}
