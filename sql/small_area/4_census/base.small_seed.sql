-- The parent run's base, with each cell shared among the district's areas as the census counted that group. People of a
-- kind that the census did not find in the district are shared by the areas' sizes.
-- grain: area, ethnic_group, sex, age
-- materialized: view
with counted as (
    select census.area, census.district, links.ethnic_group, block_sex, block, sum(census.persons) as persons
    from base.small_census as census
    inner join base.small_group_links as links using (census_classification, census_group)
    group by all
),

shares as (
    -- A file may leave out its empty cells.
    select
        sizes.area, district, ethnic_group, block_sex, block,
        {{ ratio("coalesce(counted.persons, 0)", "totals.persons", "sizes.share") }} as share
    from (
        select area, district, sum(persons) / sum(sum(persons)) over (partition by district) as share
        from counted
        group by area, district
    ) as sizes
    cross join (select ethnic_group from base.small_groups) as groups
    inner join (select distinct district, block_sex, block from counted) as blocks using (district)
    left join (
        select district, ethnic_group, block_sex, block, sum(persons) as persons from counted group by all
    ) as totals using (district, ethnic_group, block_sex, block)
    left join counted using (area, district, ethnic_group, block_sex, block)
)

select shares.area, district, ethnic_group, sex, age, parent.persons * shares.share as persons
from base.small_parent as parent
inner join ({{ small_blocks("base.small_census") }}) as blocks using (district, sex, age)
inner join shares using (district, ethnic_group, block_sex, block)
