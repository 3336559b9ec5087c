-- The emigrants who survive the year, at each cell's rate. They are at risk in the country for half of it, so the
-- rate is multiplied by the square root of the chance of surviving.
-- source: Wohland and others (2010), equations 4.18 and 4.19
-- materialized: view
select *, emigration * sqrt(persons * {{ floored("survivors") }}) as emigrating from ethpop.deaths
