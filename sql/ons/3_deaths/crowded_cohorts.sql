-- Where some group would lose more people than it has. Most years have no rows.
-- grain: area, sex, age
select area, sex, age, scale from ons.death_scales where is_crowded
