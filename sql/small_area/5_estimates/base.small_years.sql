-- The years that are estimates: the first, and those up to the last official estimates. The rest are projections.
-- grain: year
-- stored_as: base.control_years
select years.year::integer as year, known.last_known, years.year > known.last_known as projected
from range({{ base_year }}, {{ end_year }} + 1) as years (year)
cross join (select max(year) as last_known from base.small_age_shares) as known
