-- The official mid-year estimates on the run's areas, at the grain at which they come.
-- grain: year, area, sex, age
-- checks: non_negative(persons); covers_areas(input.mid_year_population, years=base.control_years)
{{ finest_cells("mid_year_population", where="year in (select year from base.control_years)") }}
