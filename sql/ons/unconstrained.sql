-- The population at the end of the year, as the components leave it. Where more people left than a cell had,
-- it is raised to 0, and the difference is a component. A new component is added in here.
-- grain: area, ethnic_group, sex, age
-- components: floor_adjustment(floor_adjustment)
with summed as (
    select area, ethnic_group, sex, age, stayers + internal_in + international_in as persons from ons.inflows
)

select
    area,
    ethnic_group,
    sex,
    age,
    if(summed.persons < 0, 0, summed.persons) as persons,
    if(summed.persons < 0, -summed.persons, 0) as floor_adjustment
from summed
