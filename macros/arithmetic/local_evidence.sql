{# Empirical Bayes for counts. `source` has area, evidence_group, `observed` and `expected`. A cell's true ratio
   of the two is taken to vary about its group's ratio in the other areas, by a gamma law whose variance is
   estimated from all cells. Adds `raw`, `wider` and their blend, `factor`. #}
{% macro shrunk_ratio(source) %}
select * from (
    with widened as (
        select
            *,
            (sum(observed) over of_group - observed + {{ evidence_prior }})
            / (sum(expected) over of_group - expected + {{ evidence_prior }}) as wider,
            expected * wider as mean,
            -- Without this weight, the largest group alone would set the variance.
            1 / (1 + mean / {{ evidence_prior }}) ** 2 as weight
        from {{ source }}
        window of_group as (partition by evidence_group)
    ),

    spread as (
        -- Chance alone gives a count the variance of its mean. A floor stops a few cells from ruling out any more.
        select 1 / greatest({{ ratio(
            "sum(weight * ((observed - mean) ** 2 - mean))", "sum(weight * mean ** 2)"
        ) }}, 0.0025) as prior
        from widened
    )

    select
        widened.* exclude (mean, weight),
        {{ ratio("observed", "expected", "null") }} as raw,
        wider * (observed + spread.prior) / (mean + spread.prior) as blend,
        -- Large counts speak for themselves: none is moved by much more than chance could move it.
        coalesce(least(
            greatest(blend, (observed - sqrt(observed) - 5) / nullif(expected, 0)),
            (observed + sqrt(observed) + 5) / nullif(expected, 0)
        ), blend) as factor
    from widened
    cross join spread
)
{% endmacro %}


{# The `evidence_group` in which each row of `sources`, with its list of `codes`, counts each of the run's groups:
   itself, or else its group in older codes, as for Roma in the NHS's, or else its broad group. #}
{% macro pooled_as_recorded(sources) %}
select
    sources.*, groups.ethnic_group,
    list_filter(
        [groups.ethnic_group::varchar, older.to_group, groups.broad_group],
        lambda code: list_contains(sources.codes, code)
    )[1] as evidence_group
from base.groups as groups
cross join {{ sources }} as sources
left join ref.ethnic_crosswalk as older
    on groups.classification = older.from_classification and groups.ethnic_group = older.from_group
        and older.to_classification = {{ records_classification | literal }}
where evidence_group is not null
{% endmacro %}


{# A factor for each area and group, from the counts in `column` of an input table with `recorded_group`.
   `expected` has the model's `events` by area, group, sex and age. Within each sex and age band of the records,
   those are scaled to the records that state a group, which shares out the rest in proportion. A group that the table
   never names is taken to be outside it. An area without records this year pools those in `earlier`. Of a count
   under `fewest_records`, nothing is used but that it is so small, so no result can give it away. #}
{% macro recorded_over_expected(table, column, expected, earlier, sex="sex") %}
select * from (
    with listed as (
        select
            area, {{ run_group("recorded_group") }} as evidence_group, coalesce({{ sex }}, '') as sex,
            coalesce(age, 0) as age, coalesce(age_to, 999) as age_to, sum({{ column }}) as events,
            recorded_group not in ('NOT_STATED', 'NOT_KNOWN') as stated
        from ({{ on_run_areas(table, where=counts_this_year()) }})
        group by all
    ),

    records as (
        from listed qualify sum(events) over (partition by area, evidence_group) >= {{ fewest_records }} or not stated
    ),

    codes as (select list(distinct {{ run_group("recorded_group") }}) as codes from input.{{ table }}),

    pools as ({{ pooled_as_recorded("codes") }}),

    bands as (
        select area, sex, age, age_to, sum(events) as events, coalesce(sum(events) filter (stated), 0) as stated_events
        from records
        group by all
    ),

    modelled as (
        select
            bands.area, pools.evidence_group, large.area is not null as is_large,
            bands.stated_events * {{ ratio("model.events", "sum(model.events) filter (is_large) over band") }}
                as expected
        from bands
        inner join {{ expected }} as model
            on bands.area = model.area and bands.sex in ('', model.sex::varchar)
                and model.age between least(bands.age, {{ max_age }}) and bands.age_to
        inner join pools using (ethnic_group)
        left join (select distinct area, evidence_group from records) as large
            on bands.area = large.area and pools.evidence_group = large.evidence_group
        window band as (partition by bands.area, bands.sex, bands.age, bands.age_to)
    ),

    terms as (
        -- A small count says something only where more were expected.
        select
            area, evidence_group,
            if(is_large or sum(modelled.expected) < {{ fewest_records }}, 0, {{ fewest_records }}) as observed,
            0 as shared_out,
            if(is_large or sum(modelled.expected) >= {{ fewest_records }}, sum(modelled.expected), 0) as expected
        from modelled
        group by area, evidence_group, is_large
        union all
        select
            area, records.evidence_group, records.events as observed,
            records.events * ({{ ratio("bands.events", "bands.stated_events", 1) }} - 1) as shared_out, 0 as expected
        from records
        inner join bands using (area, sex, age, age_to)
        where records.stated
    ),

    compared as (
        select
            area, evidence_group, sum(shared_out) as shared_out,
            sum(terms.observed) as all_observed, sum(terms.expected) as all_expected,
            if(area in (select area from records), sum(if(is_new, terms.observed, 0)), all_observed) as observed,
            if(area in (select area from records), sum(if(is_new, terms.expected, 0)), all_expected) as expected
        from (
            select *, true as is_new from terms
            union all
            select area, evidence_group, all_observed, 0, all_expected, false from {{ earlier }} where is_first
        ) as terms
        group by area, evidence_group
    )

    select pools.ethnic_group, shrunk.*, row_number() over (partition by area, evidence_group) = 1 as is_first
    from ({{ shrunk_ratio("compared") }}) as shrunk
    left join pools using (evidence_group)
)
{% endmacro %}


{# A condition for the records that count in this year. Those from before the run count in its first. #}
{% macro counts_this_year() %}
greatest(year, {{ base_year }} + 1) = {{ year }}
{% endmacro %}


{# What a run could not take at face value in the user's table of records `source`. #}
{% macro note_records(table, source) %}
select
    'fall-back' as kind, 'Records in {{ source }} with no stated group were shared among the stated ones.' as message,
    sum(shared_out) as persons
from {{ table }}
where is_first
having sum(shared_out) > 0
union all
select 'fall-back' as kind, '{{ source }} never names ' || string_agg(ethnic_group, ', ' order by ethnic_group)
    || ', so it is taken not to cover them.' as message, null as persons
from base.groups
anti join {{ table }} using (ethnic_group)
having count(*) > 0 and exists (from {{ table }})
union all
select
    'warning' as kind,
    '{{ source }} has no group with {{ fewest_records }} or more in this run''s areas and years,'
    || ' and is not used.' as message,
    null as persons
where {{ (year == end_year) | literal }} and not exists (from {{ table }})
{% endmacro %}


{# The code of birthplace for each name of a country, in small letters. #}
{% macro nationality_names() %}
select lower(label) as nationality, arg_min(code, choice) as birthplace
from (
    select nationality as label, birthplace as code, 1 as choice from ref.nationalities
    union all
    select unnest([code, name]) as label, code, 2 as choice from ref.categories where dimension = 'birthplace'
    union all
    select label, code, 3 as choice from ref.labels where dimension = 'birthplace'
)
group by all
{% endmacro %}


{# `source` with `column` multiplied by the column `factor` of each model. A model is joined on every column
   that it shares with `source`, so it may be of any grain. A row that it lacks stays as it is. #}
{% macro with_evidence(source, column, models) %}
{% set weighed = namespace(sql=source) %}
{% for model in models %}
{% set weighed.sql %}(
    select cells.* replace (cells.{{ column }} * coalesce(evidence.factor, 1) as {{ column }})
    from {{ weighed.sql }} as cells
    natural left join {{ model }} as evidence
){% endset %}
{% endfor %}
{{ weighed.sql }}
{% endmacro %}


{# What is wrong with models of evidence, which may have `factor` and any of `keys`. A column that is no key would be
   joined on nothing, and so weigh everyone alike. #}
{% macro evidence_faults(models, keys) %}
select * from (
    with allowed as (
        select 'area' as key, list(area::varchar) as codes from base.areas
        union all
        select 'ethnic_group' as key, list(ethnic_group::varchar) as codes from base.groups
        union all
        unpivot (select list(distinct columns(*)::varchar) from (select sex, age, band from base.ages))
        on columns(*) into name key value codes
    ),

    given as (
        select null::varchar as model, null::varchar as key, []::varchar[] as codes, 0 as repeats where false
        {% for model in models %}
        union all
        select
            '{{ model }}' as model, lower(key) as key, codes,
            (select count(*) - count(distinct rows) from (select * replace (1 as factor) from {{ model }}) as rows)
                as repeats
        from (
            unpivot (select list(distinct columns(*)::varchar) from {{ model }}) on columns(*) into name key value codes
        )
        {% endfor %}
    )

    select model, given.key, case
        when given.key = 'factor' and list_min(given.codes::double[]) < 0 then 'a factor cannot be negative'
        when given.key = 'factor' and given.repeats > 0 then 'some rows have the same keys'
        when given.key = 'factor' then null
        when given.key not in {{ keys | literal }} then 'the keys may be {{ keys | join(", ") }}.' || coalesce(
            ' Did you mean ''' || (
                select key from allowed as other
                where other.key in {{ keys | literal }}
                order by list_has_any(other.codes, given.codes) desc, jaro_similarity(other.key, given.key) desc
                limit 1
            ) || '''?', ''
        )
        when given.key = 'band' and not list_has_all(allowed.codes, given.codes)
            then 'a band is known by its first age, one of {{ migrant_age_bands | join(", ") }}'
        when not list_has_any(allowed.codes, given.codes) then 'it has none of the run''s'
    end as cause
    from given
    left join allowed using (key)
)
where cause is not null
{% endmacro %}
