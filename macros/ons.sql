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
