-- Before its first year, a run has taken no step on evidence. This gives only the columns.
-- grain: area, ethnic_group, sex, from_age
select area, ethnic_group, sex, age as from_age, persons as total, persons as faded, age as years
from base.population
where false
