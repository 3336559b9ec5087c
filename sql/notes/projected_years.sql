-- Which years are projections rather than estimates.
select
    wanted.year::integer as year,
    'These years are held to no mid-year estimate, so they are projected from mid-'
    || controlled.year || '.' as message
from range({{ base_year }}, {{ end_year }} + 1) as wanted (year)
asof join base.control_years as controlled using (year)
where wanted.year > controlled.year
