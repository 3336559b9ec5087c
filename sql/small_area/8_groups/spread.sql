-- How each group's pattern shifts this year: its quotient becomes `kept` times what it was, plus `added`. A little of
-- it is replaced by the group's quotient nearby and, for a minority, by that of all minorities in the area. Then an
-- area that outgrows its district draws more of the groups that outgrow it.
--
-- For example, 1% of a group's pattern comes from nearby, where its quotient is 0.5, and 4% from all minorities, whose
-- quotient in the area is 1.5. With no growth, 0.95 is kept and 0.065 added, so a quotient of 2 becomes 1.965.
-- grain: area, ethnic_group
with nearby as (
    select neighbours.area, pattern.ethnic_group, avg(pattern.quotient) as quotient
    from base.small_neighbours as neighbours
    inner join small_area.pattern as pattern on neighbours.neighbour = pattern.area
    group by all
),

minorities as (
    select area, {{ ratio("sum(persons)", "sum(expected)", 1) }} as quotient
    from small_area.pattern
    semi join (from base.small_groups where is_minority) using (ethnic_group)
    group by area
),

area_growth as (
    select area, {{ outgrowth("now.persons", "earlier.persons") }} as growth
    from (select area, district, sum(settled) as persons from small_area.totals group by all) as now
    inner join (select area, sum(persons) as persons from small_area.pattern group by all) as earlier using (area)
),

group_growth as (
    select district, ethnic_group, {{ outgrowth("now.persons", "earlier.persons") }} as growth
    from (select district, ethnic_group, sum(persons) as persons from small_area.parent group by all) as now
    inner join (
        select district, ethnic_group, sum(persons) as persons from small_area.pattern group by all
    ) as earlier using (district, ethnic_group)
),

weights as (
    select
        area, ethnic_group, pattern.among_mothers,
        1 - if(nearby.quotient is null, 0, groups.to_nearby) - groups.to_minorities as unspread,
        groups.to_nearby * coalesce(nearby.quotient, 0) + groups.to_minorities * coalesce(minorities.quotient, 0)
            as replacement,
        exp({{ growth_pull }} * area_growth.growth * group_growth.growth) as pull
    from small_area.pattern as pattern
    inner join base.small_groups as groups using (ethnic_group)
    inner join area_growth using (area)
    inner join group_growth using (district, ethnic_group)
    left join minorities using (area)
    left join nearby using (area, ethnic_group)
)

select area, ethnic_group, among_mothers, unspread * pull as kept, replacement * pull as added from weights
