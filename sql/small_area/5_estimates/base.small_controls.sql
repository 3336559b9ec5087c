-- The official estimates, scaled to the parent run in each district, sex and block of ages. Where the two sources
-- agree, nothing changes. Where the estimates have nobody, the parent's people are shared equally.
-- grain: year, area, block_sex, block
-- notes: official_gap()
with parent as (
    select year, district, blocks.block_sex, blocks.block, sum(parent.persons) as persons
    from base.small_parent_totals as parent
    inner join ({{ small_blocks("base.small_official") }}) as blocks using (year, district, sex, age)
    group by all
),

official as (
    select year, areas.area, district, block_sex, block, coalesce(official.persons, 0) as persons, 1 as evenly
    from parent
    inner join base.small_areas as areas using (district)
    left join base.small_official as official using (year, area, district, block_sex, block)
)

select * exclude (evenly, fell_back) rename (unconstrained as official)
from ({{ constrain(
    "official", "persons", to="parent", by=["year", "district", "block_sex", "block"], fallback="evenly"
) }})
