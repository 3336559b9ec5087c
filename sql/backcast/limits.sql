-- Residents of all birthplaces, with limits. Adding the limits of the parts is the paper's convention, and gives
-- a wider range than a true 95% interval. The census of the last year is exact.
-- source: Dummer and others (2000), Tables 3, 4 and 6, part (c)
-- stored_as: results.backcast_limits
-- grain: year, area, ethnic_group, sex, age
with merged as (
    select
        * replace (
            {% for group, other in counted_with.items() %}
            if(year <= {{ counted_with_until }} and ethnic_group = {{ group | literal }}, {{ other | literal }},
            {% endfor %}
            ethnic_group::varchar{{ ")" * (counted_with | length) }} as ethnic_group
        )
    from backcast.by_birthplace
)

select
    year, area, ethnic_group, sex, age, age_to,
    sum(persons) as persons,
    sum(if(year = {{ end_year }}, persons, lower_limit)) as lower_limit,
    sum(if(year = {{ end_year }}, persons, upper_limit)) as upper_limit
from merged
group by all
