-- Every period-cohort at the start of the year, with its local rates. The infants are the first, and last
-- year's people move up one.
-- source: Wohland and others (2010), equation 4.28
-- grain: cell
-- takes: * from ethpop.local_rates using (cell)
select cell, births as persons from ethpop.infants
union all
select cell + 1 as cell, persons from previous.population
