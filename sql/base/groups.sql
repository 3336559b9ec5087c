-- The run's ethnic groups: those of the census.
-- grain: ethnic_group
-- defines: ethnic_group, mother_group, child_group
select classification, ethnic_group, groups.name, groups.broad_group, groups.position
from (
    select distinct classification, ethnic_group from input.census_ethnic where year = {{ census_year() }}
) as census
left join ref.ethnic_groups as groups using (classification, ethnic_group)
