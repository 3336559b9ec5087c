-- The people that each year's new homes will hold, in the run's areas. Homes that are lost count against them.
-- grain: year, area
-- needs: input.new_homes
-- checks: homes_can_be_filled()
-- notes: homes_left_out(); homes_assumed()
select homes.year, lookup.area, lookup.district, {{ people_per_home }} * sum(homes.homes * lookup.share) as persons
from input.new_homes as homes
inner join base.small_area_lookup as lookup on homes.area = lookup.source
where homes.year > {{ base_year }} and homes.year <= {{ end_year }} and {{ people_per_home }} > 0
group by all
