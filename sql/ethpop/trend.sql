-- What the first year's survival and migration are multiplied by this year, in each area, sex and cohort.
-- Every group moves alike.
-- source: Wohland and others (2010), equation 7.1 and Table 10.2
-- grain: local_cohort
select
    series.local_cohort,
    series.survival_ratio,
    path.factor * areas.dying as dying,
    areas.emigration, areas.immigration, areas.leaving, areas.arriving, areas.incoming
from rates.mortality_series as series
inner join ethpop.area_trend as areas using (area)
inner join rates.mortality_path as path using (sex, cohort)
where series.year = {{ series_year() }} and path.year = {{ year }}
