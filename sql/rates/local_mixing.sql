-- P(child's group | mother's group) in each area. The paper has a table for each region. Here the national one
-- is tilted towards the groups of which the area has more young children than its mothers explain.
-- source: Wohland and others (2010), equation 4.7
-- grain: area, mother_group, child_group
-- checks: adds_to_one(probability, by=[area, mother_group])
with expected as (
    select
        ratios.area, mixing.child_group as ethnic_group,
        sum(ratios.mothers * ratios.relative_level * mixing.probability) as children
    from rates.child_woman_ratios as ratios
    inner join rates.child_given_mother as mixing on ratios.ethnic_group = mixing.mother_group
    group by all
),

compared as (
    select
        area, ethnic_group, counted.children as counted,
        coalesce(expected.children, 0)
        * {{ ratio("sum(counted.children) over by_area", "sum(expected.children) over by_area") }} as expected
    from rates.child_woman_ratios as counted
    left join expected using (area, ethnic_group)
    window by_area as (partition by area)
),

national as (
    select ethnic_group, {{ shrunk("sum(counted)", "sum(expected)", infant_prior) }} as tilt from compared group by all
),

tilted as (
    select
        compared.area, mixing.mother_group, mixing.child_group, mixing.probability,
        mixing.probability * national.tilt * {{ shrunk("counted", "expected * national.tilt", infant_prior) }} as weight
    from compared
    inner join national using (ethnic_group)
    inner join rates.child_given_mother as mixing on compared.ethnic_group = mixing.child_group
)

select
    area, mother_group, child_group,
    {{ ratio("weight", "sum(weight) over (partition by area, mother_group)", "tilted.probability") }} as probability
from tilted
