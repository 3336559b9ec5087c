-- The run's population in its base year and in the later census's year, on the scored areas and groups.
-- grain: year, area, ethnic_group, sex, age
{{ on_scored_cells(
    "backtest.population", ["year", "sex", "age"], where="year in (" ~ base_year ~ ", " ~ year_of("later") ~ ")"
) }}
