-- No cell of the population is negative, NULL, NaN or infinite. In DuckDB, NaN is greater than infinity.
select area, ethnic_group, sex, age, persons, persons as gap
from results.population
where year = {{ year }}
    and (persons < 0 or persons >= 'infinity'::double or persons is null or area is null or ethnic_group is null)
