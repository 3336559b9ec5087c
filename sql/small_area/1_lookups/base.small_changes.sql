-- Each LSOA or MSOA of the latest census against those of the one before that it overlaps. An area whose ground has
-- changed has a new code, so a code always means the same ground.
-- grain: former_code, code
select distinct upper(former_area) as former_code, area as code
from input.small_area_lookup
where former_area is not null
