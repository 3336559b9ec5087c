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

names as (select code, level, unnest(names) as name from base.small_codes)

select code, wider_code from listed
union
select lsoas.code, msoas.code as wider_code
from (select code, name[:-2] as name from names where level = 'lsoa' and code not in (select code from listed)) as lsoas
inner join (from names where level = 'msoa') as msoas using (name)
