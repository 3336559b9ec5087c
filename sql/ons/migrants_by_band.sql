-- Migrants of all groups by sex and age band: the local margin of each fit of migrants' groups.
-- grain: area, sex, band
select
    area,
    sex,
    ages.band,
    sum(internal_in) as internal_in,
    sum(international_in) as international_in,
    sum(international_out) as international_out
from ons.migrants_by_age
inner join base.ages as ages using (sex, age)
group by all
