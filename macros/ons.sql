{# The year whose rates apply: this one, or in a free year the last held one, or else the first. #}
{% macro rates_year() %}
{{ [year, [last_held_year() | int, base_year + 1] | max] | min }}
{% endmacro %}


{# Not empty in a year whose births, deaths and flows come from held rates and not from official totals. #}
{% macro runs_on_held_rates() %}
{{ "yes" if rates_year() | int < year }}
{% endmacro %}


{# Not empty if the run's scenario changes this assumption. #}
{% macro changes_to(assumption) %}
{{ "yes" if changes | selectattr("assumption", "eq", assumption) | list }}
{% endmacro %}


{# Last year's residents who age, give birth, die and move. #}
{% macro ageing_population() %}
{{ "ons.ordinary_residents" if "special_populations" in supplied else "previous.population" }}
{% endmacro %}


{# Arrivals from the run's other areas, by band. #}
{% macro arrivals_from_areas() %}
{{ "ons.followers" if changes_to("internal_out") and year > last_held_year() | int else "ons.incomers" }}
{% endmacro %}


{# `source` with `column` multiplied by the column `factor` of each model. A model is joined on every column
   that it shares with `source`, so it may be of any grain. A row that it lacks stays as it is. #}
{% macro with_evidence(source, column, models) %}
{% set weighed = namespace(sql=source) %}
{% for model in models %}
{% set weighed.sql %}(
    select cells.* replace (cells.{{ column }} * coalesce(evidence.factor, 1) as {{ column }})
    from {{ weighed.sql }} as cells
    natural left join {{ model }} as evidence
){% endset %}
{% endfor %}
{{ weighed.sql }}
{% endmacro %}


{# The rows of a census table for any areas that overlap the run's, from the last file listed for each. #}
{% macro census_rows(table, per=[], groups=["ethnic_group"]) %}
select
    * exclude (place, source_area{{ ", persons" if groups }})
    {% if groups %}
    replace ({% for column in groups %}{{ run_group(column) }} as {{ column }}{{ ", " if not loop.last }}{% endfor %}),
    sum(persons) as persons
    {% endif %}
from (
    select *
    from input.{{ table }} as counted
    where counted.year = {{ census_year() }} and counted.area in (select source from base.area_lookup)
    qualify rank() over (
        partition by counted.area{% for key in per %}, lower(counted.{{ key }}){% endfor %}
        order by (select max(position) from input.files as files where files.file = counted.file) desc
    ) = 1
)
{{ "group by all" if groups }}
{% endmacro %}


{# The run's group for a column of census groups, which `classification` may pool. #}
{% macro run_group(column) %}
{% if classification %}
coalesce(
    (select min(run_group::varchar) from base.census_groups where census_group = {{ column }}), {{ column }}
)
{% else %}
{{ column }}
{% endif %}
{% endmacro %}


{# Joins ref.migration_streams to a column of labels. #}
{% macro is_stream(label, streams="streams") %}
lower({{ label }}) in ({{ streams }}.stream, lower({{ streams }}.name))
{% endmacro %}


{# The last age of a band that may be open, or absent. #}
{% macro last_age(band) %}
least(coalesce({{ band }}.age_to, {{ max_age }}), {{ max_age }})
{% endmacro %}


{# The single years of such a band, and how many they are. #}
{% macro each_age(band) %}
unnest(range(least(coalesce({{ band }}.age, 0), {{ max_age }}), {{ last_age(band) }} + 1))::integer
{% endmacro %}


{% macro band_width(band) %}
({{ last_age(band) }} + 1 - least(coalesce({{ band }}.age, 0), {{ max_age }}))
{% endmacro %}


{# P(group | birthplace) for each code of birthplace, as finely as the census tables allow. #}
{% macro birthplace_groups() %}
{% if "census_ethnic_birthplace" in supplied %}
select birthplace, ethnic_group, probability from rates.birthplace_mixes
{% else %}
select pools.birthplace, given.ethnic_group, given.probability
from ref.birthplace_pools as pools
inner join rates.group_given_birthplace as given using (pool)
{% endif %}
{% endmacro %}


{# P(child's group | mother's group) in each area, for the births of the year to mid-`year`. #}
{% macro infant_mixing(year) %}
{% if "census_children" in supplied %}
select zones.area, mixing.mother_group, mixing.child_group, mixing.probability
from rates.zone_mixing as mixing
inner join base.zones as zones using (zone)
where mixing.year = {{ year }}
{% else %}
select areas.area, mixing.mother_group, mixing.child_group, mixing.probability
from rates.child_given_mother as mixing
cross join base.areas as areas
{% endif %}
{% endmacro %}


{# The base population's children aged 0 to 4 over those in `modelled`, each area's total apart: a factor
   for each area and group, drawn towards the group's national factor. #}
{% macro counted_over_modelled(modelled) %}
select * from (
    with compared as (
        select
            area, ethnic_group, counted.children as counted,
            sum(counted.children) over by_area
            * {{ ratio("coalesce(modelled.children, 0)", "sum(modelled.children) over by_area") }} as expected
        from (
            select area, ethnic_group, sum(persons) as children from base.population where age < 5 group by all
        ) as counted
        left join {{ modelled }} as modelled using (area, ethnic_group)
        window by_area as (partition by area)
    ),

    national as (
        select
            ethnic_group,
            {{ ratio("sum(counted) + " ~ infant_prior, "sum(expected) + " ~ infant_prior, otherwise=1) }} as factor
        from compared
        group by ethnic_group
    )

    select
        compared.area,
        ethnic_group,
        national.factor * {{ ratio(
            "compared.counted + " ~ infant_prior, "compared.expected * national.factor + " ~ infant_prior, otherwise=1
        ) }}
        {{ times_chance("infants", ["area", "ethnic_group"], "compared.counted + " ~ infant_prior) }} as factor
    from compared
    inner join national using (ethnic_group)
)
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
