-- The mid-year estimates of the run's years.
{% set years = "year between %d and %d" % (base_year, end_year) %}
{{ finest_cells("mid_year_population", years if scale_to_mid_year else "false") }}
