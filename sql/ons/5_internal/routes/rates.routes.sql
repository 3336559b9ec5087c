-- Where the leavers from each area go, among the run's areas, for each year of the matrix and each age band.
-- source: ONS (2011), Domestic Migration, the second step
-- grain: source_year, origin, destination, band
-- needs: input.internal_moves
-- checks: probability(probability)
select
    source_year, origin, destination, band,
    sum(persons) / sum(sum(persons)) over (partition by source_year, origin, band) as probability
from base.district_moves
where origin is not null and destination is not null
group by source_year, origin, destination, band
