-- Migrants of each group in all areas together: the national margin of each fit, rescaled to the official
-- total. People who move within the country arrive with the mix with which they left. A flow is NULL where
-- nothing gives its mix, and is then not fitted.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: ethnic_group
with survey as (
    select
        ethnic_group,
        sum(share) filter (direction = 'in') as arriving,
        sum(share) filter (direction = 'out') as leaving
    from rates.migrant_groups
    where year = {{ year }}
    group by all
),

mixes as (
    -- A group with nobody left cannot emigrate.
    select ethnic_group, leavers.moving, survey.arriving, if(leavers.emigrating > 0, 1, 0) * survey.leaving as leaving
    from (
        select ethnic_group, sum(internal_out) as moving, sum(international_out) as emigrating
        from ons.expected_leavers
        group by all
    ) as leavers
    left join survey using (ethnic_group)
)

select
    ethnic_group,
    (select sum(internal_in) from ons.official) * {{ ratio("moving", "sum(moving) over ()", "null") }} as internal_in,
    (select sum(international_in) from ons.official) * arriving as international_in,
    (select sum(international_out) from ons.official)
    * {{ ratio("leaving", "sum(leaving) over ()", "null") }} as international_out
from mixes
