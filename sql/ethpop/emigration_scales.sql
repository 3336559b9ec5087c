-- When emigration is a flow (EF), the factor by which each area's emigrants come to its assumed total.
-- source: Wohland and others (2010), section 8
-- grain: area
select area, {{ ratio("areas.emigrants * path.emigration", "sums.emigrating", otherwise=1) }} as emigrating_scale
from (select area, sum(emigrating) as emigrating from ethpop.emigrating group by area) as sums
inner join ethpop.area_trend as areas using (area)
cross join (select emigration from rates.migration_path where year = {{ year }}) as path
