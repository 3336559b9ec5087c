-- This year's official births, deaths and migration, which the groups must add up to in each area.
-- grain: area
select * exclude (year) from base.components where year = {{ year }}
