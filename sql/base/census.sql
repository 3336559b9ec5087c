-- Census residents on the run's areas, by group, and by sex and age band where the census table has them.
-- grain: area, ethnic_group, sex, age
-- checks: non_negative(persons); covers_areas(input.census_ethnic, years=base.census)
-- checks: not_empty("no census file covers the whole of any area of this run")
-- notes: fell_back("The census table lacks sex or age, so every group starts with its area's structure.",
--     persons, where="sex is null or age_to - age = {{ max_age }}")
{{ finest_cells("census_ethnic", where="year = " ~ census_year(), keys=["ethnic_group"]) }}
