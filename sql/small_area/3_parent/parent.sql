-- The parent run this year, in the run's groups and bands.
-- grain: district, ethnic_group, sex, age
-- checks: non_negative(persons); parent_has_year()
{{ parent_cells(year) }}
