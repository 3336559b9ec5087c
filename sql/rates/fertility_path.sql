-- How fertility moves after the series, as a multiple of its last year's: in a straight line to a long-term
-- total fertility rate, or else with the national projection at each age.
-- source: Wohland and others (2010), Tables 10.2 and 10.3
-- grain: year, cohort
-- checks: non_negative(factor)
-- notes: no_projection(fertility_rates, replaced={{ long_term_fertility > 0 }})
{% set follows = follow_projection and not long_term_fertility %}
with {% if follows %}projection as ({{ followed_projection("fertility_rates") }}),

single_ages as (
    select year, is_whole, unnest(range(age, coalesce(age_to, age) + 1)) as age, birth_rate as amount from projection
    union all
    -- Nobody gives birth at an age that the projection leaves out.
    select distinct year, is_whole, unnest(range(10, 50)) as age, 0 as amount from projection
),

assumed as ({{ by_cohort("single_ages", "amount", ["year", "is_whole"]) }}),

{% endif %}observed as (
    select cohort, {{ ratio("sum(persons * rate)", "sum(persons)") }} as amount
    from rates.fertility_series
    where year = (select max(series_year) from base.series_years)
    {% if follows %}and {{ lies_in("projection") }}{% endif %}
    group by cohort
)

select
    year,
    cohort,
    {% if follows %}
    coalesce(followed.factor, 1) as factor
    {% elif long_term_fertility %}
    1 + {{ progress(fertility_target_year) }}
    * ({{ ratio(long_term_fertility, "(select sum(amount) from observed)", otherwise=1) }} - 1) as factor
    {% else %}
    1::double as factor
    {% endif %}
from base.series_years
cross join (select distinct cohort from rates.fertility_series) as cohorts
{% if follows %}
left join ({{ along_projection("assumed", "observed", ["cohort"]) }}) as followed using (year, cohort)
{% endif %}
