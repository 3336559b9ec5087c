{# What methods birthplace, backcast and denominators share: matching one source's groups, birthplaces and
   ages to another's. #}

{# `source`, which has `classification` and `ethnic_group`, with its groups in the classification `to`.
   A group that has no place there becomes NULL, and `source_group` keeps what it was. #}
{% macro regrouped(source, to) %}
select
    source.* replace (
        {{ to }} as classification,
        coalesce(crosswalk.to_group, same.ethnic_group) as ethnic_group
    ),
    source.ethnic_group as source_group
from {{ source }} as source
left join (select * from ref.ethnic_crosswalk where to_classification = {{ to }}) as crosswalk
    on source.classification = crosswalk.from_classification and source.ethnic_group = crosswalk.from_group
left join (select * from ref.ethnic_groups where classification = {{ to }}) as same
    on source.ethnic_group = same.ethnic_group
        and (source.classification = same.classification or same.ethnic_group <> same.broad_group)
{% endmacro %}


{% macro check_regrouped(table) %}
select
    source_group, classification, sum(persons) as persons,
    'that classification has no place for this group. Set classification to one that every source fits' as cause
from {{ table }}
where ethnic_group is null
group by all
{% endmacro %}


{# The run's classification: the setting, or else that of the column in `source`. #}
{% macro classification_of(source) %}
{% if classification %}{{ classification | literal }}{% else %}(select min(classification) from {{ source }}){% endif %}
{% endmacro %}


{% macro groups_of(source) %}
select classification, ethnic_group, name, broad_group, position
from ref.ethnic_groups
where classification = (select min(classification) from {{ source }})
{% endmacro %}


{# The rows of an input table. Where several files cover a year and area, the last listed is used. #}
{% macro from_last_file(table, where="true") %}
select rows.*
from input.{{ table }} as rows
inner join (select file, position from input.files where input_table = '{{ table }}') as files using (file)
where {{ where }}
qualify files.position = max(files.position) over (partition by rows.year, rows.area)
{% endmacro %}


{# Whether the birthplace `inner` lies wholly within `outer`. A NULL `outer` stands for all. #}
{% macro born_within(inner, outer) %}
({{ outer }} is null or ({{ inner }}, {{ outer }}) in (select (birthplace, wider) from base.birthplace_nesting))
{% endmacro %}


{# Whether the sex and ages of the row `inner` lie within those of `outer`, where NULL stands for all. #}
{% macro aged_within(inner, outer) %}
({{ outer }}.sex is null or {{ inner }}.sex = {{ outer }}.sex)
and coalesce({{ inner }}.age, 0) >= coalesce({{ outer }}.age, 0)
and coalesce({{ inner }}.age_to, 999) <= coalesce({{ outer }}.age_to, 999)
{% endmacro %}


{# The birthplaces of a source that stand for each birthplace of a census. `wanted` and `offered` have the keys
   `by` and `birthplace`, and `offered` has `persons`.

   Birthplaces that overlap, directly or through others, form one `category`: the finest that both tables share.
   A remainder such as "Other Middle East" holds whatever its own table does not list beside it. A category with
   nobody in the source falls back to the narrowest region of birth that has somebody. #}
{% macro matched_birthplaces(wanted, offered, by) %}
{% set keys = by | join(", ") %}
select * from (
    with recursive listed as (
        select distinct {{ keys }}, true as is_wanted, birthplace, 0::double as persons from {{ wanted }}
        union all
        select {{ keys }}, false as is_wanted, birthplace, sum(persons) as persons from {{ offered }} group by all
    ),

    named as (
        select {{ keys }}, is_wanted, birthplace, part from listed inner join ref.birthplace_parts using (birthplace)
    ),

    ground as (
        select * from named
        union all
        select remainders.* from (
            select {{ keys }}, is_wanted, listed.birthplace, parts.part
            from listed
            inner join ref.categories as categories on listed.birthplace = categories.code
            inner join ref.birthplace_parts as parts on categories.within = parts.birthplace
            where starts_with(listed.birthplace, 'other_')
                and listed.birthplace in (select part from ref.birthplace_parts)
        ) as remainders
        anti join named using ({{ keys }}, is_wanted, part)
    ),

    overlapping as (
        select distinct {{ keys }}, one.birthplace, other.birthplace as neighbour
        from ground as one
        inner join ground as other using ({{ keys }}, part)
    ),

    linked as (
        select {{ keys }}, birthplace, birthplace as member from listed where is_wanted
        union
        select {{ keys }}, linked.birthplace, overlapping.neighbour as member
        from linked
        inner join overlapping using ({{ keys }})
        where linked.member = overlapping.birthplace
    ),

    categories as (
        select {{ keys }}, birthplace, string_agg(member, ' + ' order by member) as category from linked group by all
    ),

    pools as (
        select {{ keys }}, birthplace, member, category as pool, 0 as size
        from linked
        inner join categories using ({{ keys }}, birthplace)
        union all
        select {{ keys }}, own.birthplace, fellow.birthplace as member, own.wider as pool, own.size
        from (select * from listed inner join base.birthplace_nesting using (birthplace) where is_wanted) as own
        inner join (select * from listed inner join base.birthplace_nesting using (birthplace) where not is_wanted)
            as fellow using ({{ keys }}, wider)
        where own.is_pool
    )

    select {{ keys }}, birthplace, category, member as donor, pool, size > 0 as fell_back
    from pools
    inner join categories using ({{ keys }}, birthplace)
    semi join (select {{ keys }}, birthplace as member from listed where persons > 0) using ({{ keys }}, member)
    qualify rank() over (partition by {{ keys }}, birthplace order by size, pool) = 1
)
{% endmacro %}


{# Names the birthplaces that were merged or fell back, and counts their people in the table `counts`. #}
{% macro note_birthplaces_matched(table, counts) %}
with names as (select code, name from ref.categories where dimension = 'birthplace'),

matched as (
    select
        year, category, fell_back, counts.persons,
        (select name from names where code = birthplace) as place,
        (select if(code = 'unlisted', 'any country', name) from names where code = pool) as region
    from (select distinct year, birthplace, category, pool, fell_back from {{ table }}) as matches
    inner join (select year, birthplace, sum(persons) as persons from {{ counts }} group by all) as counts
        using (year, birthplace)
    where counts.persons > 0
)

select
    year,
    'fall-back' as kind,
    'The source has nobody born in ' || string_agg(place, '; ' order by place)
    || ', so they take the groups of those born in ' || region || '.' as message,
    sum(persons) as persons
from matched
where fell_back
group by year, region
union all
select
    year,
    'note' as kind,
    'These birthplaces share one set of probabilities, since the source does not divide them as the census does: '
    || string_agg(place, '; ' order by place) || '.' as message,
    sum(persons) as persons
from matched
where not fell_back
group by year, category
having count(*) > 1
{% endmacro %}


{# The multiple of a standard error that gives 95% limits. #}
{% macro z_95() %}1.96{% endmacro %}


{% macro expit(log_odds) %}
(1 / (1 + exp(least(-({{ log_odds }}), 700))))
{% endmacro %}


{# Every row of `source` has a partner in the model by the keys `by`. The people of one that has none are counted. #}
{% macro check_reaches(table, source, by, cause) %}
{% set keys = by | as_list | join(", ") %}
select {{ keys }}, sum(persons) as persons, {{ cause | literal }} as cause
from {{ source }}
anti join {{ table }} using ({{ keys }})
where persons > 0
group by all
{% endmacro %}


{# No row meets the condition `where`. #}
{% macro check_never(table, where, cause) %}
select *, {{ cause | literal }} as cause from {{ table }} where {{ where }}
{% endmacro %}


{# A note whose message is an aggregate of the rows that meet `where`, within each `by`. #}
{% macro note_listing(table, kind, message, where="true", by=[], persons="null") %}
select
    {% if "year" in by %}year,{% endif %}
    '{{ kind }}' as kind, {{ message }} as message, sum({{ persons }})::double as persons
from {{ table }}
where {{ where }}
{% if by %}group by {{ by | join(", ") }}{% endif %}
having count(*) > 0
{% endmacro %}


{# The areas of a source, its column `source_area`, that lie within each wider area of base.area_nesting. #}
{% macro areas_within(source) %}
select * from (
    with supplied as (select distinct source_area from {{ source }}),

    wider as (select distinct wider_area from base.area_nesting),

    parts as (
        select source_area, part, count(*) over (partition by source_area) as size
        from supplied
        inner join ref.area_parts as parts on supplied.source_area = parts.area
    )

    select wider.wider_area, parts.source_area
    from wider
    inner join ref.area_parts as whole on wider.wider_area = whole.area
    inner join parts using (part)
    group by wider.wider_area, parts.source_area, parts.size
    having count(*) = parts.size
    union
    select source_area as wider_area, source_area from supplied
    union
    select '*' as wider_area, source_area from supplied
)
{% endmacro %}


{# A sample's cells, each with a number. A table that gives no `respondents` is taken to be unweighted. #}
{% macro sample_cells(table) %}
select
    row_number() over (order by year, area, birthplace, ethnic_group, sex, age) as cell,
    year, area as source_area, birthplace, classification, ethnic_group, sex, age, age_to, persons,
    coalesce(if(isnan(respondents), null, respondents), persons) as respondents
from ({{ from_last_file(table) }})
{% endmacro %}


{# For each `age` of `source`, which also has `age_to`, the narrowest band that no row straddles within each `by`.
   Bands start only at multiples of `width`. #}
{% macro common_bands(source, by=[], width=1) %}
{% set keys = (by | join(", ")) ~ (", " if by else "") %}
{% set within = "partition by " ~ (by | join(", ")) if by else "" %}
select {{ keys }}age, band, max(age_to) over (partition by {{ keys }}band) as band_to
from (
    select *, max(age) filter (starts_band) over ({{ within }} order by age) as band
    from (
        select *, coalesce(age % {{ width }} = 0 and age > max(age_to) over (
            {{ within }} order by age rows between unbounded preceding and 1 preceding
        ), true) or age = min(age) over ({{ within }}) as starts_band
        from (select {{ keys }}age, max(age_to) as age_to from {{ source }} group by all)
    )
)
{% endmacro %}


{# The rows of results.change, from `source` with `area`, `ethnic_group`, `persons` and `to_persons`. #}
{% macro with_change(source, from_year, to_year) %}
select
    {{ from_year }} as year, {{ to_year }} as to_year, area, ethnic_group, persons, to_persons,
    to_persons - persons as change,
    {{ ratio("100 * change", "persons", "null") }} as percent_change
from {{ source }}
{% endmacro %}
