{# The level of an official code, such as E02000001, or NULL if it is no small area's. #}
{% macro small_level(code) %}
case regexp_extract({{ code }}, '^[EWS]0([0125])\d{6}$', 1)
    when '0' then 'output area' when '1' then 'lsoa' when '2' then 'msoa' when '5' then 'ward'
end
{% endmacro %}


{# Orders codes from the smallest kind of area. #}
{% macro small_fineness(code) %}
coalesce(try_cast(substr({{ code }}, 2, 2) as integer), 99)
{% endmacro %}


{# The first year of the run's band that holds an age. #}
{% macro small_band(age) %}
list_max(list_filter({{ age_bands | literal }}, lambda first: first <= {{ age }}))
{% endmacro %}


{# The chance of moving home within a year at an age. #}
{% macro moving_rate(age) %}
({{ moving_rates | literal }})[least(greatest({{ age }}, 0) // 5 + 1, {{ moving_rates | length }})]::double
{% endmacro %}


{# The year of the small areas' census. #}
{% macro small_census_year() %}
(select max(year) from input.small_area_census where year <= {{ base_year }})
{% endmacro %}


{# The parent run's `population` or `components` in the run's districts, with its groups pooled as the run has them. #}
{% macro parent_rows(table, where) %}
select stored.* exclude (area, ethnic_group), districts.district, groups.ethnic_group
from stored.{{ table }} as stored
inner join base.small_districts as districts on stored.area = districts.code
inner join base.small_parent_groups as pooled on stored.ethnic_group = pooled.parent_group
inner join base.small_groups as groups on pooled.run_group = groups.ethnic_group::varchar
where stored.run = {{ parent_run | literal }} and {{ where }}
{% endmacro %}


{# The parent run in one year, in every cell of the run. `mix` is the group's share of its sex and band. #}
{% macro parent_cells(year) %}
select
    district, ethnic_group, sex, age, coalesce(parent.persons, 0) as persons,
    {{ ratio("coalesce(parent.persons, 0)", "sum(parent.persons) over (partition by district, sex, age)") }} as mix
from base.small_districts
cross join base.small_groups
cross join base.small_bands
left join (
    select cells.district, cells.ethnic_group, ages.sex, ages.band as age, sum(cells.persons) as persons
    from ({{ parent_rows("population", "stored.year = " ~ year) }}) as cells
    inner join base.small_parent_ages as ages on cells.sex = ages.parent_sex and cells.age = ages.parent_age
    group by all
) as parent using (district, ethnic_group, sex, age)
{% endmacro %}


{# An input table on the run's areas, from the files that base.small_files chose. Ages are pooled to the limits that a
   file shares with the run: `block` is the first age of such a pool, and `block_sex` is a sex or 'all'. #}
{% macro small_counts(table, per=[]) %}
select
    given.year, lookup.area, files.district, coalesce(given.sex, 'all') as block_sex, blocks.block,
    {% for key in per %}given.{{ key }}, {% endfor %}sum(given.persons * lookup.share) as persons
from input.{{ table }} as given
inner join base.small_area_lookup as lookup on given.area = lookup.source
inner join base.small_files as files
    on given.file = files.file and given.year = files.year and lookup.district = files.district
        and coalesce(given.sex, 'all') = files.block_sex
inner join (
    select
        file, year, age,
        max(age) filter (list_contains({{ age_bands | literal }}, age)) over (partition by file, year order by age)
            as block
    from (select distinct file, year, coalesce(age, 0) as age from input.{{ table }})
) as blocks on given.file = blocks.file and given.year = blocks.year and coalesce(given.age, 0) = blocks.age
where files.input_table = '{{ table }}' and files.is_used
group by all
{% endmacro %}


{# Each of the run's sexes and bands against the block of such `counts` that holds it, by year and district. #}
{% macro small_blocks(counts) %}
select blocks.year, blocks.district, bands.sex, bands.age, blocks.block_sex, max(blocks.block) as block
from (select distinct year, district, block_sex, block from {{ counts }}) as blocks
inner join base.small_bands as bands on blocks.block_sex in ('all', bands.sex::varchar) and blocks.block <= bands.age
group by all
{% endmacro %}


{# Each area's `share` of its district's sex and band, carried forward by the column `years`, or back if that is
   negative. Those who have not moved home bring their cohort's share with them. The rest of the band has the share
   that the area had at that age. A band that is `special` keeps its share, and passes none on. #}
{% macro carried_shares(shares) %}
select
    own.year, own.years, own.area, own.district, own.sex, own.age,
    own.share + sum(if(
        own.is_special or cohort.is_special or cohort.room = 0, 0,
        cohorts.stayers * (cohort.share * own.room / cohort.room - own.share)
    )) as share
from {{ shares }} as own
inner join base.small_cohorts as cohorts on own.years = cohorts.years and own.age = cohorts.age
inner join {{ shares }} as cohort
    on own.year = cohort.year and own.years = cohort.years and own.area = cohort.area and own.sex = cohort.sex
        and cohorts.former_age = cohort.age
group by own.year, own.years, own.area, own.district, own.sex, own.age, own.share
{% endmacro %}


{# Each area's share of its district's sex and band in each year, and whether it is special: a young band of which the
   area has far more than its size would give it, as where there are students or soldiers. The other areas' shares of
   that band are smaller for it, by the factor `room`. #}
{% macro age_shares(source) %}
select
    year, area, district, sex, age, share, is_special,
    {{ ratio("sum(if(is_special, 0, share)) over band", "sum(if(is_special, 0, size)) over band") }} as room
from (
    select
        year, area, district, sex, age,
        {{ ratio("sum(persons) over (partition by year, area)", "sum(persons) over (partition by year, district)") }}
            as size,
        {{ ratio("persons", "sum(persons) over (partition by year, district, sex, age)", "size") }} as share,
        age between {{ special_ages[0] }} and {{ special_ages[1] }} and share > {{ special_excess }} * size
            as is_special
    from {{ source }}
)
window band as (partition by year, district, sex, age)
{% endmacro %}


{# Makes `cells`, which add up to the parent run, meet `totals` exactly as well. In each district, sex and band, the
   areas with too many give up their excess, and those with too few share it. Adds `expected`: the cell if the area's
   sex and band had the district's mix. #}
{% macro met_exactly(cells, totals, parent) %}
select * from (
    with gaps as (
        select
            area, sex, age, totals.persons as wanted,
            {{ ratio("greatest(sums.persons - totals.persons, 0)", "sums.persons") }} as given_up,
            greatest(totals.persons - sums.persons, 0) as lack,
            {{ ratio("lack", "sum(lack) over (partition by totals.district, sex, age)") }} as taken
        from (select area, sex, age, sum(persons) as persons from {{ cells }} group by all) as sums
        inner join {{ totals }} as totals using (area, sex, age)
    ),

    pools as (
        select district, ethnic_group, sex, age, pools.persons, parent.mix
        from (
            select district, ethnic_group, sex, age, sum(persons * given_up) as persons
            from {{ cells }}
            inner join gaps using (area, sex, age)
            group by all
        ) as pools
        inner join {{ parent }} as parent using (district, ethnic_group, sex, age)
    )

    select
        area, district, ethnic_group, sex, age,
        cells.persons * (1 - gaps.given_up) + pools.persons * gaps.taken as persons,
        gaps.wanted * pools.mix as expected
    from {{ cells }} as cells
    inner join gaps using (area, sex, age)
    inner join pools using (district, ethnic_group, sex, age)
)
{% endmacro %}


{# How much faster than its district something grows in a year. The limits restrain a tiny area or group. #}
{% macro outgrowth(now, earlier) %}
least(greatest({{ ratio(
    now ~ " * sum(" ~ earlier ~ ") over (partition by district)",
    earlier ~ " * sum(" ~ now ~ ") over (partition by district)",
    1,
) }} - 1, -0.2), 0.2)
{% endmacro %}
