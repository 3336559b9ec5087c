-- The band that holds each sex and age of the parent run.
-- grain: parent_sex, parent_age, sex, band
-- checks: present(band, "the parent run must have everyone by sex and age")
-- checks: present(parent_age, "no age of the parent run lies in this band of age_bands")
select parent.sex as parent_sex, parent.age as parent_age, bands.sex, bands.age as band
from (
    select distinct sex, age, {{ small_band("age") }} as band
    from (
        select distinct sex, age from stored.population
        where run = {{ parent_run | literal }} and year = {{ base_year }}
    )
) as parent
full join base.small_bands as bands on parent.sex = bands.sex::varchar and parent.band = bands.age
