-- The census in single years of age. Within a band, every group takes the shape of its area's
-- mid-year estimate.
-- grain: area, ethnic_group, sex, age
-- checks: non_negative(persons); adds_up(persons, to=base.census, by=[area, ethnic_group])
with shape as (
    select
        bands.area, bands.sex as band_sex, bands.age as band_age, structure.sex, structure.age,
        {{ ratio("structure.persons", "sum(structure.persons) over band", "1 / count(*) over band") }} as share
    from (select distinct area, sex, age, age_to from base.census) as bands
    inner join base.age_structure as structure using (area)
    where structure.year = {{ base_year }}
        and structure.age between bands.age and bands.age_to
        and (bands.sex is null or bands.sex = structure.sex)
    window band as (partition by bands.area, bands.sex, bands.age)
)

select census.area, census.ethnic_group, shape.sex, shape.age, census.persons * shape.share as persons
from base.census as census
inner join shape
    on census.area = shape.area and census.sex is not distinct from shape.band_sex and census.age = shape.band_age
