-- A full life table for each area, group and sex in the first year: the years lived at each age by each person
-- born, from age 0 to the open band, and their sum.
-- source: Wohland and others (2010), Figure 7.1
-- grain: area, ethnic_group, sex
-- checks: non_negative(life_expectancy)
with chances as (
    select area, ethnic_group, sex, list(survival order by cohort) as survival
    from rates.group_survival
    where cohort <= {{ max_age }}
    group by all
),

tables as (
    -- Those in the open band live on at one rate, so their years form a geometric series.
    select
        area, ethnic_group, sex,
        [list_product(survival[:age + 1]) for age in range({{ max_age }})]
        || [list_product(survival) / greatest(1 - survival[-1], 0.01)] as years_lived
    from chances
)

select *, list_sum(years_lived) as life_expectancy from tables
