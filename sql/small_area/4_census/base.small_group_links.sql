-- The groups of the census that say where each group of the run lives. The census may pool some, as in one Mixed group,
-- or be finer than the run.
-- grain: census_classification, ethnic_group, census_group
-- checks: present(census_group, "the small areas' census has no group for this one of the run")
-- notes: listing("fall-back", "'The census table for small areas pools some groups. Within a district, '
--     || string_agg(distinct name, ', ' order by name) || ' are each spread like the pool that holds them.'",
--     where="is_pooled")
with counted as (select distinct census_classification, census_group from base.small_census),

links as (
    select from_classification as one, from_group as one_group, to_classification as other, to_group as other_group
    from ref.ethnic_crosswalk
    union
    select to_classification, to_group, from_classification, from_group from ref.ethnic_crosswalk
    union
    select classification, ethnic_group, classification as other, ethnic_group as other_group from ref.ethnic_groups
)

select
    censuses.census_classification, groups.ethnic_group, linked.census_group, groups.name,
    count(*) over (partition by censuses.census_classification, linked.census_group) > 1 as is_pooled
from base.small_groups as groups
cross join (select distinct census_classification from counted) as censuses
left join (
    from links inner join counted on links.other = counted.census_classification and other_group = census_group
) as linked
    on groups.classification = linked.one and groups.ethnic_group::varchar = linked.one_group
        and censuses.census_classification = linked.other
