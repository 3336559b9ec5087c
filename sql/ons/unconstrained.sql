-- The population at the end of the year, as the components leave it. Where more people left than a cell had,
-- it is raised to 0, and the difference is a component. The special populations then return. A new component
-- is added in here.
-- grain: area, ethnic_group, sex, age
-- components: floor_adjustment(floor_adjustment)
{% set has_special = "special_populations" in supplied %}
with summed as (
    select
        area, ethnic_group, sex, age, inflows.control,
        inflows.stayers + inflows.internal_in + inflows.international_in
        {% if short_stay_years %}- coalesce(short_stayers.departures, 0){% endif %}
        {% if ethnic_switching %}+ coalesce(switches.joined - switches.departed, 0){% endif %} as persons
    from ons.inflows as inflows
    {% if short_stay_years %}left join ons.short_stayers using (area, ethnic_group, sex, age){% endif %}
    {% if ethnic_switching %}left join ons.switches as switches using (area, ethnic_group, sex, age){% endif %}
)

select
    area, ethnic_group, sex, age, summed.control,
    if(summed.persons < 0, 0, summed.persons){{ " + coalesce(special.restored, 0)" if has_special }} as persons,
    if(summed.persons < 0, -summed.persons, 0) as floor_adjustment
from summed
{% if has_special %}left join ons.special as special using (area, ethnic_group, sex, age){% endif %}
