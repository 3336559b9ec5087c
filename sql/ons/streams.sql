-- The four flows of each area and group, stream by stream. Switchers have the groups of the survey's migrants.
-- A scenario's change to a flow falls on all of its streams alike.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: area, ethnic_group, stream, flow
{% set fits = {
    "internal_in": arrivals_from_areas(), "internal_out": "ons.movers",
    "international_in": "ons.immigrants", "international_out": "ons.emigrants",
} %}
with main as (
    {% for flow, fit in fits.items() %}
    select area, ethnic_group, '{{ flow }}' as flow, sum({{ flow }}) as persons from {{ fit }} group by all
    {{ "union all" if not loop.last }}
    {% endfor %}
),

shares as (
    select
        area, component as flow, stream,
        {{ ratio("share", "sum(share) over (partition by area, component)") }} as share
    from base.streams
    where year = {{ rates_year() }} and modelled_as in ('areas', 'survey')
),

parts as (
    select area, main.ethnic_group, shares.stream, flow, main.persons * shares.share as persons
    from main
    inner join shares using (area, flow)
    {% for direction, column in [("in", "arriving"), ("out", "leaving")] %}
    union all
    select area, ethnic_group, stream, flow || '_{{ direction }}' as flow, sum({{ column }}) as persons
    from ons.minor_flows
    group by all
    {% endfor %}
),

final as (
    {% for table, direction in [("ons.inflows", "in"), ("ons.outflows", "out")] %}
    select
        area, ethnic_group, unnest(['internal_{{ direction }}', 'international_{{ direction }}']) as flow,
        unnest([sum(internal_{{ direction }}), sum(international_{{ direction }})]) as persons
    from {{ table }}
    group by area, ethnic_group
    {{ "union all" if not loop.last }}
    {% endfor %}
)

select area, ethnic_group, stream, flow, persons
from ({{ constrain("parts", "persons", to="final", by=["area", "ethnic_group", "flow"]) }})
