-- The women who could have borne the census's infants, and the men who could have fathered them, in the whole
-- area of the table of parents. `pool_share` is Q in equation 4. The open band of mothers has the men of its
-- first ages, since few mothers are older.
-- source: GLA (2017), equation 4
-- grain: census_band, ethnic_group
-- notes: fell_back("The census by sex and age does not cover the whole area of the table of parents, so its
--     fathers are compared with the men of a part of it.")
with parts as (
    select table_areas.area as source, coalesce(parts.part, table_areas.area) as part
    from (select distinct area from ({{ whole_census_table("census_parents") }})) as table_areas
    left join ref.area_parts as parts using (area)
),

others as (
    select *, coalesce(age_to, {{ max_age }}) - age + 1 as width
    from ({{ whole_census_table("census_ethnic", where=this_census() ~ " and sex is not null and age is not null") }})
    where area not in (select source from base.area_lookup)
        and area in (select area from ref.area_parts semi join parts using (part))
),

own as (
    -- A table from elsewhere can only be compared with the run's own areas.
    select area from base.area_lookup where source in (select part from parts)
    union
    select area from base.areas
    where not exists (select 1 from others)
        and not exists (from base.area_lookup where source in (select part from parts))
),

residents as (
    select ethnic_group, sex::varchar as sex, age, persons from base.census_by_age semi join own using (area)
    union all
    select codes.ethnic_group, sex, unnest(range(age, age + width)) as age, persons / width as persons
    from others
    inner join base.group_codes as codes on others.ethnic_group = codes.code
),

bands as (
    select
        census_band,
        if(census_band = 0, null, lead(census_band) over (order by census_band) - 1) as closed_at,
        greatest(census_band, {{ mother_bands | min }}) as youngest,
        coalesce(closed_at, {{ oldest_mother }}) as oldest_mother,
        coalesce(closed_at + {{ father_years_older }}, (
            select if(census_band = 0, max(oldest_father), min(oldest_father))
            from base.mother_bands as own_bands where own_bands.oldest_mother >= census_band
        )) as oldest_father
    from (select distinct census_band from base.parent_counts)
)

select
    census_band,
    ethnic_group,
    sum(if(sex = 'F' and age between youngest and oldest_mother, persons, 0)) as women,
    sum(if(sex = 'M' and age between youngest and oldest_father, persons, 0)) as men,
    {{ ratio("men", "sum(men) over (partition by census_band)") }} as pool_share,
    exists (
        from parts
        where part not in (select source from base.area_lookup)
            and part not in (select part from ref.area_parts semi join others using (area))
    ) as fell_back
from (select ethnic_group, sex, age, sum(persons) as persons from residents group by all)
cross join bands
group by census_band, ethnic_group
