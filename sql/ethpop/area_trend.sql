-- What each area's first-year rates are multiplied by this year: the local series, then the national path,
-- then the correction from the last year that was held to the official figures.
-- source: Wohland and others (2010), section 5.5 and Table 10.2
-- materialized: view
select
    area,
    corrections.dying,
    series.emigration_index * path.emigration * corrections.emigration as emigration,
    series.immigration_index * path.immigration as immigration,
    series.leaving_index * corrections.leaving as leaving,
    series.arriving_index * corrections.arriving as arriving,
    series.incomer_index as incoming,
    series.emigrants * path.emigration as emigrants
from rates.migration_series as series
inner join previous.corrections as corrections using (area)
cross join (select * from rates.migration_path where year = {{ year }}) as path
where series.year = {{ series_year() }}
