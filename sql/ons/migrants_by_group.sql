-- Migrants of each group in all areas together: the national margin of each fit, rescaled to the main stream's
-- total. People who move within the country arrive with the mix with which they left. A flow is NULL where
-- nothing gives its mix, and is then not fitted. In a free year each group keeps its tendency to emigrate.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: ethnic_group
-- seed: rates.nothing_held
with survey as (
    select
        ethnic_group,
        sum(share) filter (direction = 'in') as arriving,
        sum(share) filter (direction = 'out') as leaving
    {% if "migration_streams" in supplied %}
    from (select * from rates.stream_groups where stream = 'survey')
    {% else %}
    from rates.migrant_groups
    {% endif %}
    where year = {{ rates_year() }}
    group by all
),

mixes as (
    select
        ethnic_group, movers.moving, survey.arriving, expected.emigrating,
        {% if runs_on_held_rates() %}
        expected.emigrating * earlier.emigration_factor as leaving
        {% else %}
        -- A group with nobody left cannot emigrate.
        if(expected.emigrating > 0, 1, 0) * survey.leaving as leaving
        {% endif %}
    from (select ethnic_group, sum(internal_out) as moving from ons.movers group by all) as movers
    inner join (
        select ethnic_group, sum(international_out) as emigrating from ons.leavers_by_band group by all
    ) as expected using (ethnic_group)
    left join survey using (ethnic_group)
    {% if runs_on_held_rates() %}inner join previous.migrants_by_group as earlier using (ethnic_group){% endif %}
)

select
    ethnic_group,
    (select sum(internal_in) from ons.migrants_by_band)
    * {{ ratio("moving", "sum(moving) over ()", "null") }} as internal_in,
    (select sum(international_in) from ons.migrants_by_band) * arriving as international_in,
    (select sum(international_out) from ons.migrants_by_band)
    * {{ ratio("leaving", "sum(leaving) over ()", "null") }} as international_out,
    {{ ratio("leaving", "emigrating", otherwise="leaving") }} as emigration_factor
from mixes
