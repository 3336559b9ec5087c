-- The year and age band of the matrix of moves that stand for each year and migrant band of the run.
-- grain: year, band
-- needs: input.internal_moves
-- notes: fell_back("internal_moves lacks these years, so its nearest year is held.",
--     where="year <> source_year and year > {{ base_year }}", by=year)
with years as (
    select
        wanted.year::integer as year,
        arg_min(listed.source_year, abs(listed.source_year - wanted.year + 0.1)) as source_year
    from range({{ base_year }}, greatest({{ end_year }}, {{ base_year }} + 1) + 1) as wanted (year)
    cross join (select distinct source_year from base.district_moves) as listed
    group by all
)

select
    years.year, source_year, bands.band,
    coalesce(max(listed.band) filter (listed.band <= bands.band), min(listed.band)) as route_band
from years
cross join (select distinct band from base.ages) as bands
inner join (select distinct source_year, band from base.district_moves) as listed using (source_year)
group by all
