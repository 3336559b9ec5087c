-- All groups together by sex and single year of age, at each mid-year of the series, whether or not the run
-- is held to it. A band of ages, or of both sexes, is spread as in the base year.
-- materialized: view
{% if series_until <= [last_held_year() | int, base_year + 1] | max or last_held_year() | int >= end_year %}
select year, area, sex, age, persons from base.age_structure
{% else %}
with supplied as (
    {{ finest_cells(
        "mid_year_population",
        where="year in (select series_year from base.series_years except select year from base.control_years)",
        shared=true,
    ) }}
),

banded as (
    select year, area, sex as band_sex, age as band, persons, unnest(range(age, age_to + 1)) as age
    from supplied
    where sex is null or age < age_to
)

select year, area, sex, age, persons from base.age_structure
union all
select year, area, sex, age, persons from supplied where sex is not null and age = age_to
union all
select
    banded.year, area, shape.sex, age,
    banded.persons * {{ ratio("shape.persons", "sum(shape.persons) over band", "1 / count(*) over band") }} as persons
from banded
inner join base.age_structure as shape using (area, age)
where shape.year = {{ base_year }} and coalesce(banded.band_sex = shape.sex, true)
window band as (partition by banded.year, area, banded.band_sex, banded.band)
{% endif %}
