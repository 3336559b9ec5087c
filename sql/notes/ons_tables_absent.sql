-- What method ons does without each of its optional tables. The models say so where a table is there but falls short.
{% set fall_backs = {
    "census_day": "the census's shares are applied to the mid-year estimate, and are not rolled forward",
    "census_adjustments": "people whom the census missed are like those counted at their sex and age",
    "special_populations": "armed forces and prisoners age and move like everyone else",
    "census_mothers": "differences in fertility are inferred from the groups of children aged 0 to 4",
    "census_movers": "every group of an area, sex and age is as likely to move",
    "census_migrants": "migrants go where their group lives",
    "migration_streams": "flows with Scotland and Northern Ireland, asylum seekers, Irish flows and switchers are
        not modelled apart",
} %}
{% if "census_migrants" in supplied or "migration_streams" in supplied %}
{% set fall_backs = dict(fall_backs, internal_moves="movers from every area have the same destinations, all of them
    taken to be in the run") %}
{% endif %}
{% if "migration_streams" in supplied %}
{% set fall_backs = dict(fall_backs, asylum_applications="asylum seekers have the groups of all migrants") %}
{% if "asylum_applications" in supplied %}
{% set fall_backs = dict(fall_backs, asylum_departures="asylum seekers who leave are like that year's applicants") %}
{% endif %}
{% endif %}
select 'fall-back' as kind, unnest([
    {% for table, fall_back in fall_backs.items() if method == "ons" and table not in supplied %}
    {{ ("Without " ~ table ~ ", " ~ fall_back.split() | join(" ") ~ ".") | literal }},
    {% endfor %}
]::varchar[]) as message
