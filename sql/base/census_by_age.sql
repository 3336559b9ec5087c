-- The census in single years of age. With an earlier count of the groups by age, that is fitted to this
-- census's cells and to its sex and age structure. Without one, every group takes its area's shape in a band.
-- grain: area, ethnic_group, sex, age
-- checks: non_negative(persons); adds_up(persons, to=base.census, by=[area, ethnic_group])
{% if seed_run or supplied.count("census_ethnic") > 1 %}
-- checks: adds_up(persons, to=base.census_shape, by=[area, sex, age], within=1)
-- seed: base.census_seed
-- iterate: {{ fit_rounds }}
-- until: adds_up(persons, to=base.census_shape, by=[area, sex, age], within=0.01)
{{ ipf_step("previous.census_by_age", "persons", {
    "base.census_shape": ["area", "sex", "age"],
    "base.census_bands": ["band"],
}) }}
{% else %}
select census.area, census.ethnic_group, shape.sex, shape.age, census.persons * shape.share as persons
from base.census as census
inner join base.census_shape as shape
    on census.area = shape.area and census.sex is not distinct from shape.band_sex and census.age = shape.band_age
{% endif %}
