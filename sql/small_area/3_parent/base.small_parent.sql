-- The parent run in the base year, in the run's groups and bands.
-- grain: district, ethnic_group, sex, age
{{ parent_cells(base_year) }}
