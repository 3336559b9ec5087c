-- Which years are projections rather than estimates.
-- needs: method = small_area
select
    year,
    'No official estimates for small areas reach these years, so each area''s share of its district is projected from'
    || ' mid-' || last_known || '.' as message
from base.small_years
where projected
