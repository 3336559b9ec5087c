-- The files of counts for small areas, and which is used for each district, year and sex. A file must cover the whole
-- district. One whose areas need no dividing comes first, then one by sex, then the most detailed, then one at the
-- run's level, then the last listed.
-- grain: input_table, file, year, district, block_sex
-- checks: census_covers_districts()
-- notes: small_files()
with listed as (
    select 'small_area_census' as input_table, file, year, area, sex, count(*) as cells
    from input.small_area_census
    where year = {{ small_census_year() }}
    group by all
    union all
    select 'small_area_ages' as input_table, file, year, area, sex, count(*) as cells
    from input.small_area_ages
    where year = {{ small_census_year() }}
    group by all
    union all
    select 'small_area_estimates' as input_table, file, year, area, sex, count(*) as cells
    from input.small_area_estimates
    where year between {{ base_year }} and least({{ end_year }}, {{ estimates_until }})
    group by all
),

by_area as (
    select
        listed.input_table, listed.file, listed.year, lookup.district, coalesce(listed.sex, 'all') as block_sex,
        lookup.area, sum(lookup.cover) as cover, sum(lookup.cover * (1 - lookup.share)) as divided,
        max(listed.cells) as cells, bool_and(lookup.source = lookup.area::varchar) as is_at_level
    from listed
    inner join base.small_area_lookup as lookup on listed.area = lookup.source
    group by all
),

by_district as (
    select
        input_table, file, year, district, block_sex, max(by_area.cells) as cells, avg(by_area.divided) as divided,
        bool_and(by_area.is_at_level) as is_at_level,
        any_value(sizes.areas) - count(*) filter (abs(by_area.cover - 1) < 1e-6) as areas_lacking
    from by_area
    inner join (select district, count(*) as areas from base.small_areas group by all) as sizes using (district)
    group by input_table, file, year, district, block_sex
),

usable as (
    select
        by_district.*,
        files.position,
        areas_lacking = 0 and (
            block_sex = 'all'
            or count(distinct block_sex) filter (areas_lacking = 0 and block_sex <> 'all') over one_district = 2
        ) as is_whole
    from by_district
    inner join input.files as files using (input_table, file)
    window one_district as (partition by input_table, year, district)
)

select
    * exclude (position, cells),
    is_whole
    and (block_sex = 'all') = first(block_sex = 'all') over (partition by input_table, year, district order by rank)
    and rank = min(rank) over (partition by input_table, year, district, block_sex) as is_used
from (
    select
        *,
        row_number() over (
            order by not is_whole, divided > 0.1, block_sex = 'all', -cells, not is_at_level, -position
        ) as rank
    from usable
)
