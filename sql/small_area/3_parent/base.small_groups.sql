-- The run's ethnic groups. The first of the classification, such as White British, is the majority. `to_nearby` and
-- `to_minorities` are the parts of a group's pattern that spread each year.
-- grain: ethnic_group
-- defines: ethnic_group
-- stored_as: base.groups
select
    classification, ethnic_group, groups.name, groups.broad_group, groups.position,
    row_number() over (order by groups.position, ethnic_group) > 1 as is_minority,
    {{ spread_nearby }} * coalesce(spread.nearby, 1) as to_nearby,
    {{ spread_among_minorities }} * if(is_minority, coalesce(spread.among_minorities, 1), 0) as to_minorities
from (select distinct run_classification as classification, run_group as ethnic_group from base.small_parent_groups)
left join ref.ethnic_groups as groups using (classification, ethnic_group)
left join ref.group_spread as spread using (ethnic_group)
