-- A run whose official estimates were rebased on a later census already knows that census's totals.
-- needs: method = small_area, input.small_area_estimates
select
    'warning' as kind,
    'The estimates in ' || string_agg(distinct file, ' and ' order by file) || ' rest on the census of ' || census
    || ', which is later than this run''s. So the run is not blind to it, and a score against it flatters the method.'
        as message
from (select distinct file, census from input.small_area_estimates) as editions
semi join (from base.small_files where is_used) using (file)
where census > {{ base_year }}
group by census
