-- The share of each area's band that comes up from the band below this year, bringing its mix of groups. Students and
-- soldiers are replaced by others like them, so none come into or out of a special band.
-- grain: area, sex, age
select
    totals.area, totals.district, sex, age, bands.younger_age, totals.settled,
    totals.persons - totals.settled as newcomers,
    if(totals.is_special or lag(totals.is_special, 1, false) over by_age, 0, 1 / bands.width) as turnover
from small_area.totals as totals
inner join base.small_bands as bands using (sex, age)
window by_age as (partition by totals.area, sex order by age)
