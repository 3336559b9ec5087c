-- Every period-cohort at the start of the year, with this year's rates. The infants are the first, and last
-- year's people move up one. `dying` is below 0 where the series would lift survival above 1.
-- source: Wohland and others (2010), equations 4.28 and 7.1
-- grain: cell
with started as (
    select rates.*, infants.births as persons
    from rates.cell_rates as rates
    inner join ethpop.infants as infants using (cell)
    -- One sex at a time: up to a million consecutive keys, DuckDB joins through an array, which is much quicker.
    {% for sex in ["F", "M"] %}
    union all
    select rates.*, aged.persons
    from rates.cell_rates as rates
    inner join (select cell + 1 as cell, persons from previous.population where sex = '{{ sex }}') as aged using (cell)
    where rates.sex = '{{ sex }}'
    {% endfor %}
)

select
    cell, national_cohort, area, ethnic_group, sex, cohort, persons,
    (1 - started.survival * trend.survival_ratio) * trend.dying as dying,
    started.emigration * trend.emigration as emigration,
    started.leaving * trend.leaving as leaving,
    started.arriving * trend.arriving as arriving,
    started.incomers * trend.incoming as incomers,
    started.immigrants * trend.immigration as immigrants
from started
inner join ethpop.trend as trend using (local_cohort)
