-- The run's ethnic groups. The first of the classification, such as White British, is the majority.
-- grain: ethnic_group
-- defines: ethnic_group
-- stored_as: base.groups
select
    classification, ethnic_group, groups.name, groups.broad_group, groups.position,
    row_number() over (order by groups.position, ethnic_group) > 1 as is_minority
from (select distinct run_classification as classification, run_group as ethnic_group from base.small_parent_groups)
left join ref.ethnic_groups as groups using (classification, ethnic_group)
