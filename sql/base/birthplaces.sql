-- Census residents by region of birth, pooled as the passenger survey pools them.
-- grain: area, pool
-- checks: non_negative(persons)
select census.area, coalesce(pools.pool, census.birthplace) as pool, sum(census.persons) as persons
from ({{ on_run_areas("census_birthplace", where="year = " ~ census_year()) }}) as census
left join ref.birthplace_pools as pools using (birthplace)
group by all
