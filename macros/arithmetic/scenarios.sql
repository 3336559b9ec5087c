{# The last year that the run holds to its controls. #}
{% macro last_held_year() %}
{{ held_until or (base_year if totals == "free" else end_year) }}
{% endmacro %}


{# Whether a row is among those that a change chooses. `group` and `age` name its columns. #}
{% macro _chosen(change, group, age) %}
(
    true
    {% if change.groups %}
    and {{ group }}::varchar in (
        select unnest({{ change.groups | literal }})
        union all
        select ethnic_group from ref.ethnic_groups where broad_group in {{ change.groups | literal }}
    )
    {% endif %}
    {% if change.areas %}
    and area in (select area from base.area_lookup where source in {{ change.areas | literal }})
    {% elif change.factor is none and change.assumption != "mixing" %}
    -- A target counts the people of the run's own areas.
    and area not in (select area from base.areas where outside)
    {% endif %}
    {% if change.sex %}and sex = '{{ change.sex }}'{% endif %}
    {% if change.ages %}and {{ age }} between {{ change.ages[0] }} and {{ change.ages[1] }}{% endif %}
)
{% endmacro %}


{# Whether a change has begun. Until it does, a variant has its parent's SQL, and so shares its years. #}
{% macro _has_begun(change) %}
{%- set path = change.target if change.factor is none else change.factor -%}
{%- if year >= (change.from_year or 0) and (path is not mapping or year >= path | map("int") | min) %}yes{% endif -%}
{% endmacro %}


{% macro _any_has_begun(assumption) %}
{%- for change in changes if change.assumption == assumption and _has_begun(change) %}yes{% endfor -%}
{% endmacro %}


{% macro _amount(number) %}
(select amount from base.scenario where change = {{ number }} and year = {{ year }})
{% endmacro %}


{# `source`, a table or a bracketed query, after the run's changes to one assumption. `column` counts the
   year's events. A factor multiplies them, and a target scales the chosen rows to add up to it. `limit`
   caps each changed row. With no such change this is `source` itself, and costs nothing. See also `change_in`. #}
{% macro with_changes(source, column, assumption, group="ethnic_group", age="age", limit=none) %}
{% set changed = namespace(sql=source) %}
{% if _any_has_begun(assumption) %}
{% set changed.sql = "(select *, %s as before_%s from %s)" % (column, assumption, source) %}
{% endif %}
{% for change in changes %}{% if change.assumption == assumption and _has_begun(change) %}
{% set changed.sql %}(
    select * exclude (is_chosen, multiple) replace (
        if(is_chosen, least({{ limit or "null" }}, {{ column }} * multiple), {{ column }}) as {{ column }}
    )
    from (
        select
            *,
            coalesce({{ _amount(loop.index) }}
            {% if change.factor is none %}/ nullif(sum({{ column }}) filter (is_chosen) over (), 0){% endif %}
            , 1) as multiple
        from (select *, {{ _chosen(change, group, age) }} as is_chosen from {{ changed.sql }})
    )
){% endset %}
{% endif %}{% endfor %}
{{ changed.sql }}
{% endmacro %}


{# What the run's changes to an assumption added to `column`, in a row that has passed through `with_changes`. #}
{% macro change_in(column, assumption) %}
{% if _any_has_begun(assumption) %}({{ column }} - before_{{ assumption }}){% else %}0{% endif %}
{% endmacro %}


{# `source` after the run's changes to mixing. It has `mother_group`, `child_group` and births in `column`.
   Within each `by`, the share of children outside their mother's group is multiplied by the factor or set
   to the target, and the number of births stays. #}
{% macro with_mixing_changes(source, column, by=["area", "mother_group"]) %}
{% set changed = namespace(sql=source) %}
{% set mothers = "over (partition by " ~ (by | join(", ")) ~ ")" %}
{% for change in changes %}{% if change.assumption == "mixing" and _has_begun(change) %}
{% set changed.sql %}(
    select * exclude (mixed, wanted) replace (
        {{ column }} * case
            when wanted is null or mixed <= 0 or mixed >= 1 then 1
            when child_group <> mother_group then least(wanted, 1) / mixed
            else (1 - least(wanted, 1)) / (1 - mixed)
        end as {{ column }}
    )
    from (
        select
            *,
            {{ ratio(
                "sum(if(child_group <> mother_group, " ~ column ~ ", 0)) " ~ mothers, "sum(" ~ column ~ ") " ~ mothers
            ) }} as mixed,
            if({{ _chosen(change, "mother_group", none) }}, {{ _amount(loop.index) }}, null)
            {% if change.factor is not none %}* mixed{% endif %} as wanted
        from {{ changed.sql }}
    )
){% endset %}
{% endif %}{% endfor %}
{{ changed.sql }}
{% endmacro %}


{# SQL's true if this year is held to the official figures, and false if it is free. #}
{% macro is_held() %}
{{ (year <= last_held_year() | int) | literal }}
{% endmacro %}


{# SQL's true if the run's scenario changes this assumption, in any year. #}
{% macro is_changed(assumption) %}
{{ (assumption in changes | map(attribute="assumption")) | literal }}
{% endmacro %}


{# The run's changes as rows: one for each point of each change's path, and one of NULLs that gives the types. #}
{% macro change_points() %}
select * from (
    values (
        null::integer, null::varchar, null::varchar, null::integer, null::double, null::integer, null::integer,
        null::varchar[], null::varchar[]
    )
    {% for change in changes %}
    {% set number, kind = loop.index, "target" if change.factor is none else "factor" %}
    {% set path = change[kind] if change[kind] is mapping else {base_year: change[kind]} %}
    {% for point, amount in path.items() %}
    , (
        {{ number }}, '{{ change.assumption }}', '{{ kind }}', {{ point }}, {{ amount }},
        {{ change.from_year or base_year }}, {{ change.to_year or end_year }},
        {{ change.groups | literal }}, {{ change.areas | literal }}
    )
    {% endfor %}
    {% endfor %}
) as points (change, assumption, kind, point, amount, from_year, to_year, groups, areas)
{% endmacro %}
