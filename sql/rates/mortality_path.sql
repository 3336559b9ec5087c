-- How the chance of dying moves after the series, as a multiple of its last year's. It follows the national
-- projection, and after the target year falls at the long-term rate. Without a projection it falls at that rate
-- from the start.
-- source: Wohland and others (2010), section 7 and Table 10.3
-- grain: year, sex, cohort
-- checks: non_negative(factor)
-- notes: no_projection(projected_mortality)
{% set yearly = "(1 - " ~ long_term_mortality_decline ~ " / 100)" %}
{% if follow_projection %}
with projection as ({{ followed_projection("projected_mortality") }}),

lived as (
    select *, product(1 - death_probability) over by_age as ending, coalesce(
        product(1 - death_probability) over (by_age rows between unbounded preceding and 1 preceding), 1
    ) as starting
    from projection
    window by_age as (partition by year, sex order by age)
),

assumed as (
    select year, is_whole, sex, least(age, {{ max_age }}) as open_cohort,
        1 - {{ ratio("sum(ending)", "sum(starting)") }} as amount
    from lived
    group by all
),

observed as (
    select
        sex::varchar as sex, least(cohort, {{ max_age }}) as open_cohort,
        weighted_avg(1 - survival, persons + 1e-9) as amount
    from rates.mortality_series
    where year = (select max(series_year) from base.series_years)
        and {{ lies_in("projection") }}
    group by all
),

followed as (
    {{ along_projection(
        "assumed", "observed", ["sex", "open_cohort"],
        until=mortality_target_year if long_term_mortality_decline else 9999
    ) }}
)
{% endif %}

select
    years.year, cohorts.sex, cohorts.cohort,
    {% if follow_projection %}coalesce(
        followed.factor * {{ yearly }} ** greatest(years.year - {{ mortality_target_year }}, 0),
        {{ yearly }} ** (years.year - years.series_year)
    ){% else %}{{ yearly }} ** (years.year - years.series_year){% endif %} as factor
from base.series_years as years
cross join (select distinct sex, cohort from base.local_cohorts) as cohorts
{% if follow_projection %}
left join followed
    on years.year = followed.year and cohorts.sex = followed.sex
        and least(cohorts.cohort, {{ max_age }}) = followed.open_cohort
{% endif %}
