-- The lookups as pairs: each small area, and a place that it lies in. `position` is the file's among those listed.
-- grain: code, geography, place, file
-- checks: never("is_own and listed > 1 + 1e-6", "the area is in several places, and their weights add to more than 1")
with lookups as (
    select lookup.*, files.position
    from input.small_area_lookup as lookup
    inner join (from input.files where input_table = 'small_area_lookup') as files using (file)
),

pairs as (
    select area as code, 'lsoa' as geography, upper(lsoa) as place, lsoa_name as name, weight, file, position
    from lookups
    union all
    select area, 'msoa', upper(msoa), msoa_name, weight, file, position from lookups
    union all
    select
        area, 'ward', if({{ small_level("upper(ward)") }} = 'ward', upper(ward), ward), ward_name,
        weight, file, position
    from lookups
    union all
    select area, 'district', district, null, weight, file, position from lookups
    union all
    select area, 'care board', coalesce(care_board, care_board_name), care_board_name, weight, file, position
    from lookups
    union all
    select area, coalesce(geography, 'neighbourhood'), neighbourhood, null, weight, file, position from lookups
    union all
    select area, geography, wider_area, null, weight, file, 0 from input.area_lookup
)

select
    code, geography, place, file, min(pairs.name) as name, max(pairs.weight) as weight, min(pairs.position) as position,
    geography not in ('lsoa', 'msoa', 'ward', 'district', 'care board') as is_own,
    sum(max(pairs.weight)) over (partition by code, geography, file) as listed
from pairs
where place is not null and weight > 0
group by code, geography, place, file
