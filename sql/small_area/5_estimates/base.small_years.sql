-- The years that are estimates: the first, and those up to the last official estimates. The rest are projections.
-- grain: year
-- stored_as: base.control_years
select
    year::integer as year, (select max(year) from base.small_age_shares) as last_known, year > last_known as projected
from range({{ base_year }}, {{ end_year }} + 1) as years (year)
