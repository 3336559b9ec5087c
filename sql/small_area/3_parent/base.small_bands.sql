-- Each sex and age band. The open band is taken to be five years wide, wherever its width matters.
-- grain: sex, age
-- defines: sex
select
    sexes.code as sex,
    bands.age::integer as age,
    coalesce(lead(bands.age) over by_age - bands.age, 5)::integer as width,
    (lag(bands.age) over by_age)::integer as younger_age
from ref.categories as sexes
cross join (select distinct unnest({{ age_bands | literal }}::integer[]) as age) as bands
where sexes.dimension = 'sex'
window by_age as (partition by sexes.code order by bands.age)
