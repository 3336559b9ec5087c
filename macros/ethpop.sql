{# A non-empty text if this year is held to the official figures, where it has them. #}
{% macro is_held() -%}
{{ "yes" if year <= last_held_year() | int }}
{%- endmacro %}


{# A step over every cell is a view, unless it must read its rows twice: to scale them to an official figure or
   to a scenario's target. #}
{% macro step_kind(assumption=none) %}
{% set targets = changes | selectattr("assumption", "eq", assumption) | selectattr("factor", "none") | list %}
{{ "table" if is_held() or targets else "view" }}
{% endmacro %}


{# In a held year, `source` with `column` scaled within each area to an official component, and with that factor as
   COLUMN_scale. In any other year, or where there is no official figure, the column is left alone. #}
{% macro held_to(source, column, component) %}
{% if is_held() %}
(
    select cells.* replace (cells.{{ column }} * scales.scale as {{ column }}), scales.scale as {{ column }}_scale
    from {{ source }} as cells
    inner join (
        select area, coalesce({{ ratio("totals." ~ component, "sums.found", otherwise=1) }}, 1) as scale
        from (select area, sum({{ column }}) as found from {{ source }} group by area) as sums
        left join ethpop.official as totals using (area)
    ) as scales using (area)
)
{% else %}{{ source }}{% endif %}
{% endmacro %}


{# No more leave a cell than it holds. A held year must meet its official totals, so it floors the
   result instead. Over a million cells, `if` is much quicker than `least`. #}
{% macro at_most(wanted, available) %}
{% if is_held() %}{{ wanted }}{% else %}if({{ wanted }} > {{ available }}, {{ available }}, {{ wanted }}){% endif %}
{% endmacro %}


{# Only a held year can take a cell below 0. #}
{% macro floored(persons) %}
{% if is_held() %}greatest({{ persons }}, 0){% else %}({{ persons }}){% endif %}
{% endmacro %}


{# Those of `own` who are not at risk of moving into their area: all, except in an outside zone, whose
   official arrivals come mostly from within it. #}
{% macro already_there(own) %}
{% if rest_of %}if(area::varchar = {{ outside_zone() }}, 0, {{ own }}){% else %}{{ own }}{% endif %}
{% endmacro %}


{# Each keyword is a column that counts the people affected by a cap, with its message. #}
{% macro note_caps(table) %}
select * from (
    select
        unnest({{ kwargs.values() | list | literal }}) as message,
        unnest([{% for column in kwargs %}sum({{ column }}){{ ", " if not loop.last }}{% endfor %}]) as persons
    from {{ table }}
)
where persons > 0
{% endmacro %}


{# As many arrive from the run's other areas as leave for them. #}
{% macro check_moves_balance(table) %}
select ethnic_group, sum(moved_in) as arrived, sum(moved_out) as departed, arrived - departed as gap,
    abs(gap) <= 0.001 as passed
from {{ table }}
group by ethnic_group
{% endmacro %}


{% macro share_of_births(sex) %}
if({{ sex }} = 'M', {{ boys_per_100_girls }}, 100)::double / ({{ boys_per_100_girls }} + 100)
{% endmacro %}


{% macro series_year() %}
(select series_year from base.series_years where year = {{ year }})
{% endmacro %}
