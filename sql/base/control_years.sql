-- The years that are held to a mid-year estimate. The base year must be one. The rest are projected.
-- grain: year
select {{ base_year }} as year
union
select estimates.year
from input.mid_year_population as estimates
semi join base.area_lookup as lookup on estimates.area = lookup.source
where estimates.year between {{ base_year }} and least({{ end_year }}, {{ last_held_year() }})
