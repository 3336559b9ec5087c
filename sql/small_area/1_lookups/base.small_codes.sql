-- Every small area in the lookups, with its name, and whether it is an area of the former census, the latest or both.
-- grain: code
with named as (
    select
        area as code, 1 as preference,
        case {{ small_level("area") }} when 'lsoa' then lsoa_name when 'msoa' then msoa_name when 'ward' then ward_name
        end as name
    from input.small_area_lookup
    union all
    select place as code, 2 as preference, name from base.small_lookups
    union all
    select upper(former_area) as code, 3 as preference, former_name as name from input.small_area_lookup
)

select
    code,
    {{ small_level("code") }} as level,
    coalesce(arg_min(named.name, (preference, named.name)), code) as name,
    coalesce(list(distinct named.name) filter (named.name is not null), []) as names,
    code in (select former_code from base.small_changes) or code not in (select code from base.small_changes)
        as is_former,
    code in (select code from base.small_changes) or code not in (select former_code from base.small_changes)
        as is_latest
from named
where {{ small_level("code") }} is not null
group by code
