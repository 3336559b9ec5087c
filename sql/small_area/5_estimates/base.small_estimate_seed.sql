-- What the census would lead one to expect in each year that has estimates. It fills in whatever they do not say.
-- grain: year, area, sex, age
-- materialized: view
with census as (
    select census.* replace (years.year as year), years.year - census.year as years
    from base.small_census_ages as census
    inner join (select distinct year, district from base.small_official) as years using (district)
)

select
    year, carried.area, district, sex, age, blocks.block_sex, blocks.block,
    -- The sliver lets an estimate put people where the census found none.
    (carried.share + 1e-9) * parent.persons as persons
from ({{ carried_shares("census") }}) as carried
inner join ({{ small_blocks("base.small_official") }}) as blocks using (year, district, sex, age)
inner join base.small_parent_totals as parent using (year, district, sex, age)
