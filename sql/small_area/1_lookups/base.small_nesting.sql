-- The LSOA that holds each output area, and the MSOA that holds each. Where no lookup gives an LSOA's MSOA, its name
-- does, since Leeds 001A lies in Leeds 001.
-- grain: code, wider_code
with listed as (
    select distinct code, place as wider_code from base.small_lookups where geography in ('lsoa', 'msoa')
    union
    select lsoas.place as code, msoas.place as wider_code
    from (from base.small_lookups where geography = 'lsoa') as lsoas
    inner join (from base.small_lookups where geography = 'msoa') as msoas using (code, file)
),

-- Where a district has been renamed, its LSOAs may bear the new name while its MSOAs keep the old.
renamed as (
    select lsoa_name[:-6] as district_name, min(former_name[:-6]) as former_district_name
    from input.small_area_lookup
    group by all
    having count(distinct former_name[:-6]) = 1
),

names as (select code, level, is_former, name as latest_name, unnest(names) as name from base.small_codes),

stems as (
    select
        code, name = latest_name as is_latest_name,
        unnest([name[:-2], renamed.former_district_name || name[-5:-2]]) as name
    from (from names where level = 'lsoa' and code not in (select code from listed)) as lsoas
    left join renamed on lsoas.name[:-6] = renamed.district_name
)

select code, wider_code from listed
union
select stems.code, msoas.code as wider_code
from stems
inner join (from names where level = 'msoa') as msoas using (name)
-- An LSOA's former name counts only if its latest does not give an MSOA of that time, as a few were misnamed.
qualify stems.is_latest_name or not bool_or(stems.is_latest_name and msoas.is_former) over (partition by stems.code)
