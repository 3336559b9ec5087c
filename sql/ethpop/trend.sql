-- What the first year's rates are multiplied by this year, in each area, sex and cohort. Every group moves alike.
-- source: Wohland and others (2010), equation 7.1 and Table 10.2
-- grain: local_cohort
select
    local_cohort,
    coalesce(fertility.fertility_index * fertility.factor, 0) * areas.fertility as fertility,
    mortality.survival_ratio,
    mortality_path.factor * areas.dying as dying,
    areas.emigration, areas.immigration, areas.leaving, areas.arriving, areas.incoming
from rates.mortality_series as mortality
inner join ethpop.area_trend as areas using (area)
inner join rates.mortality_path as mortality_path using (sex, cohort)
left join (
    select series.local_cohort, series.fertility_index, path.factor
    from rates.fertility_series as series
    inner join rates.fertility_path as path using (cohort)
    where series.year = {{ series_year() }} and path.year = {{ year }}
) as fertility using (local_cohort)
where mortality.year = {{ series_year() }} and mortality_path.year = {{ year }}
