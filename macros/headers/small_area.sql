{# The checks and notes of method small_area. #}

{% macro check_districts_divided(table) %}
select
    code, name,
    'no file of small_area_lookup puts any {{ level }} in this district, unless under a later, merged code'
        as cause
from base.small_districts
anti join {{ table }} using (district)
{% endmacro %}


{% macro check_census_covers_districts(table) %}
select
    districts.code, districts.name,
    case
        when count(files.file) = 0
            then 'no file of small_area_census has small areas of this district at a census up to base_year.'
            || ' From a zip, choose their level with `sheets`'
        when min(files.areas_lacking) = 0 then min(files.file) || ' has only one sex'
        else arg_min(files.file, files.areas_lacking) || ' lacks all or part of ' || min(files.areas_lacking)
            || ' of its areas'
    end as cause
from base.small_districts as districts
left join (from {{ table }} where input_table = 'small_area_census') as files using (district)
group by districts.code, districts.name
having not coalesce(bool_or(files.is_used), false)
{% endmacro %}


{% macro check_parent_has_year(table) %}
select district, 'the parent run has nobody there in this year' as cause
from {{ table }}
group by district
having sum(persons) = 0
{% endmacro %}


{# In a year of official estimates, every area meets them as scaled to the parent run. #}
{% macro check_meets_estimates(table) %}
{% set found %}(
    select area, blocks.block_sex, blocks.block, totals.persons
    from {{ table }} as totals
    inner join ({{ small_blocks("(from base.small_controls where year = " ~ year ~ ")") }}) as blocks
        using (district, sex, age)
){% endset %}
{{ check_adds_up(
    found, "persons", "(from base.small_controls where year = " ~ year ~ ")", ["area", "block_sex", "block"],
    within=10 * fit_tolerance
) }}
{% endmacro %}


{% macro check_homes_can_be_filled(table) %}
select
    year, district, sum(homes.persons) as newcomers, any_value(parent.persons) as residents,
    'new_homes should give the homes finished in each year, and not the stock' as cause
from {{ table }} as homes
inner join (select district, sum(persons) as persons from base.small_parent group by all) as parent using (district)
group by year, district
having abs(sum(homes.persons)) > any_value(parent.persons) / 2
{% endmacro %}


{% macro note_small_files(table) %}
select
    'warning' as kind,
    file || ' is not used for ' || count(distinct district) || ' of the districts, such as ' || min(name)
    || if(max(areas_lacking) > 0, ', as it lacks some of their small areas.', ', as no file gives the other sex.')
        as message
from {{ table }}
inner join base.small_districts using (district)
where not is_whole
group by file
union all
select
    'warning' as kind,
    'The estimates for small areas leave out ' || count(distinct district) || ' of the districts, such as ' || min(name)
    || ', or have them under codes that no lookup gives.' as message
from (select distinct input_table, year from {{ table }} where input_table = 'small_area_estimates') as years
cross join base.small_districts
anti join {{ table }} using (input_table, year, district)
having count(*) > 0
union all
select
    if(avg(divided) > 0.1, 'warning', 'fall-back') as kind,
    'Some areas of ' || file || ' lie in several of this run''s, and are divided among them with the same mix of'
    || ' people. That touches about ' || greatest(round(100 * avg(divided)), 1)::integer || '% of them.' as message
from {{ table }}
where is_used
group by file
having max(divided) > 1e-6
union all
select
    -- A table at another level is likely to be there for another run.
    if(bool_or(own.is_at_level) is false, 'input', 'warning') as kind,
    files.file || ' is not used: ' || if(
        count(own.file) > 0,
        'another file has the same years and districts, in as much detail.',
        'it has no year that the run can use, or no lookup puts its areas in the run''s districts.'
    ) as message
from input.files as files
left join {{ table }} as own using (input_table, file)
where files.input_table in ('small_area_census', 'small_area_ages', 'small_area_estimates')
group by files.input_table, files.file
having count(own.file) = 0 or bool_and(own.is_whole and not own.is_used)
union all
select
    'warning' as kind,
    'The small areas start from the census of ' || min(year) || ', as if it had been taken in {{ base_year }}.'
        as message
from {{ table }}
where input_table = 'small_area_census'
having min(year) < {{ base_year }}
{% endmacro %}


{% macro note_census_ages_known(table) %}
select
    'fall-back' as kind,
    'For ' || count(*) || ' of the districts, such as ' || min(name) || ', no census table gives the ages of small'
    || ' areas. Each area starts with the ages that its groups have in the district, so student areas are not'
    || ' marked out.' as message
from base.small_districts
where district not in (select district from base.small_files where input_table = 'small_area_ages' and is_used)
    and district not in (select district from base.small_census where block > 0)
having count(*) > 0
{% endmacro %}


{% macro note_without_neighbours(table) %}
select
    'fall-back' as kind,
    count(*) || ' of the areas have no others near them on a map, so groups do not spread to them from nearby.'
        as message
from (from base.small_areas qualify count(*) over (partition by district) > 1)
anti join {{ table }} using (area)
where {{ spread_nearby }} > 0
having count(*) > 0
{% endmacro %}


{# Names the gap between the official estimates for small areas and the parent run, in each year that has one. #}
{% macro note_official_gap(table) %}
with districts as (
    select year, name, sum(official) as official, sum(persons) as parent, sum(abs(persons - official)) as moved
    from {{ table }}
    inner join base.small_districts using (district)
    group by all
)

select
    year,
    if(max(abs(parent - official) / parent) > 0.02, 'warning', 'note') as kind,
    format(
        'The official estimates for small areas add up to {:,.0f}, and the districts to {:,.0f}. The widest gap is in'
        || ' {}: {:,.0f} against {:,.0f}. The small areas are scaled to their districts at each age.',
        sum(official), sum(parent), arg_max(name, (abs(parent - official), name)),
        arg_max(official, (abs(parent - official), name)), arg_max(parent, (abs(parent - official), name))
    ) as message,
    sum(moved) as persons
from districts
group by year
having sum(moved) > 0.5
{% endmacro %}


{% macro note_homes_left_out(table) %}
select
    'warning' as kind,
    format('{:,.0f} homes in {} are not used, because ', sum(homes), file) || cause as message
from (
    select
        homes, file,
        case
            when year <= {{ base_year }} then 'they were finished by mid-{{ base_year }}, when the run starts.'
            when year > {{ end_year }} then 'they come after the run ends.'
            when area not in (select source from base.small_area_lookup) then 'they lie outside its districts.'
        end as cause
    from input.new_homes
)
where cause is not null
group by file, cause
{% endmacro %}


{% macro note_homes_assumed(table) %}
select format(
    'A net {:,.0f} new homes, finished in the years to mid-{}, are taken to hold {{ people_per_home }} people each.'
    || ' They draw them from the rest of their district, whose total is unchanged.',
    sum(persons) / {{ people_per_home }}, min(year) || if(max(year) > min(year), ' to mid-' || max(year), '')
) as message
from {{ table }}
having count(*) > 0
{% endmacro %}
