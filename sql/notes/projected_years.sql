-- Which years are projections rather than estimates.
select
    wanted.year::integer as year,
    case
        when wanted.year > controlled.year
            then 'These years are held to no control, so they are projected from mid-' || controlled.year || '.'
        else 'These years are held to the projection in ' || {{ projection | literal }} || '.'
    end as message
from range({{ base_year }}, {{ end_year }} + 1) as wanted (year)
asof join base.control_years as controlled using (year)
where wanted.year > controlled.year or controlled.projected
