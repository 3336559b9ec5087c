-- Every period-cohort at the start of the year, with this year's rates. Last year's people move up a cohort,
-- and the infants are the first. `dying` is below 0 where the series would lift survival above 1.
-- source: Wohland and others (2010), equations 4.28 and 7.1
-- grain: cell
with started as not materialized (
    select cell + 1 as cell, sex, persons from previous.population
    union all
    select cell, sex, births as persons from ethpop.infants
)

-- One sex at a time: up to a million consecutive keys, DuckDB joins through an array, which is much quicker.
{% for sex in ["F", "M"] %}
select
    cell, rates.national_cohort, rates.area, rates.ethnic_group, rates.sex, rates.cohort, started.persons,
    (1 - rates.survival * trend.survival_ratio) * trend.dying as dying,
    rates.emigration * trend.emigration as emigration,
    rates.leaving * trend.leaving as leaving,
    rates.arriving * trend.arriving as arriving,
    rates.incomers * trend.incoming as incomers,
    rates.immigrants * trend.immigration as immigrants
from rates.cell_rates as rates
inner join started using (cell)
inner join ethpop.trend as trend using (local_cohort)
where rates.sex = '{{ sex }}' and started.sex = '{{ sex }}'
{{ "union all" if not loop.last }}
{% endfor %}
