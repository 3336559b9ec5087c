-- The census of the run's areas, in its own groups. `block_sex` and `block` are its sexes and ages, if it has any.
-- grain: area, census_group, block_sex, block
select * rename (ethnic_group as census_group, classification as census_classification)
from ({{ small_counts("small_area_census", per=["classification", "ethnic_group"]) }})
