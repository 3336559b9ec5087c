-- Pooling hides that the outside zone's groups live in districts with different flows: diverse cities lose more
-- movers than they gain, and draw more immigrants. These factors put that back. Each is the group's share of
-- a flow, summed over the zone's districts, against its share of the zone.
-- grain: area, ethnic_group
-- checks: non_negative(incomers, immigrants)
with flows as (
    select area as district, component, sum(persons) as persons
    from ({{ outside_rows(
        "components",
        "year in (select source_year from base.component_years where year = " ~ base_year ~ " + 1)",
    ) }})
    group by all
),

weighted as (
    select
        groups.ethnic_group,
        sum(groups.persons) filter (flows.component = 'internal_in') as residents,
        {% for flow in ["internal_in", "internal_out", "international_in"] %}
        sum(groups.share * flows.persons) filter (flows.component = '{{ flow }}') as {{ flow }},
        {% endfor %}
    from (
        select *, {{ ratio("persons", "sum(persons) over (partition by district)") }} as share from base.district_groups
    ) as groups
    inner join flows using (district)
    group by all
)

select
    areas.area,
    weighted.ethnic_group,
    -- The zone's leavers have its own mix, so its arrivals are weighed against what that misses.
    {{ ratio("internal_in", "internal_out", 1) }} as incomers,
    {{ ratio(
        "international_in * sum(residents) over ()", "residents * sum(international_in) over ()", 1
    ) }} as immigrants
from base.areas as areas
cross join weighted
where areas.outside
