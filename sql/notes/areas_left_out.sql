-- A run that names no areas takes those of the census, which may be fewer than the estimates cover.
select
    count(distinct area)
    || ' areas of the mid-year estimate are not in the census, so they are not in this run.' as message,
    sum(persons) as persons
from input.mid_year_population
where year = {{ base_year }} and area not in (select source from base.area_lookup) and {{ (not areas) | literal }}
having count(*) > 0
