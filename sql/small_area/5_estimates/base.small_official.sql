-- The official estimates on the run's areas, at the grain at which they come.
-- grain: year, area, block_sex, block
{{ small_counts("small_area_estimates") }}
