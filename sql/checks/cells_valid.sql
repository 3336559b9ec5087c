-- No cell of the population is negative, NULL, NaN or infinite.
select area, ethnic_group, sex, age, persons, persons as gap
from results.population
where year = {{ year }}
    and (persons >= 0 and isfinite(persons) and area is not null and ethnic_group is not null) is not true
