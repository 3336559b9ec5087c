-- Each area's share of its district's sexes and bands at the census. What the table of ages does not say, such as the
-- sexes, follows from the area's groups.
-- grain: area, sex, age
-- notes: census_ages_known()
with counted as ({{ small_counts("small_area_ages") }}),

implied as (
    select area, district, sex, age, blocks.block_sex, blocks.block, seed.persons, 1 as evenly
    from (select area, district, sex, age, sum(persons) as persons from base.small_seed group by all) as seed
    left join ({{ small_blocks("counted") }}) as blocks using (district, sex, age)
),

scaled as (
    select {{ base_year }} as year, *
    from ({{ constrain("implied", "persons", to="counted", by=["area", "block_sex", "block"], fallback="evenly") }})
)

{{ age_shares("scaled") }}
