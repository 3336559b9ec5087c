-- The factors by which the totals scaled each component, in the last few years that had totals.
-- grain: component, area, sex, age
-- seed: rates.first_levels
{% set models = {
    "births": "births", "deaths": "deaths", "internal_in": "inflows", "international_in": "inflows",
    "internal_out": "outflows", "international_out": "outflows",
} %}
with this_year as (
    {% for component, model in models.items() %}
    select '{{ component }}' as component, area, sex, age, max({{ component }}_level) as level
    from gla.{{ model }}
    where {{ component }}_level is not null
    group by all
    {{ "union all" if not loop.last }}
    {% endfor %}
)

select
    component, area, sex, age,
    if(this_year.level is null, recent, list_prepend(this_year.level, recent)[:{{ level_years }}]) as recent
from gla.adopted
left join this_year using (component, area, sex, age)
