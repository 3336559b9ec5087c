-- What the wider places leave out, and which of them cut through the run's areas.
-- needs: method = small_area
with inside as (
    select piece from base.small_parts where code in (select area::varchar from base.small_areas)
),

reaching_out as (
    select geography, place, min(name) as name, bool_or(is_own) as is_own
    from base.small_places
    where (is_own or geography = 'care board')
    group by all
    having bool_or(piece in (from inside)) and not bool_and(piece in (from inside))
),

placed as (
    select geography, area, sum(weight) as weight, max(weight) as largest, bool_or(is_own) as is_own
    from base.small_geographies
    group by all
)

select
    if(bool_or(is_own), 'warning', 'input') as kind,
    'No figures are given for ' || count(*) || ' of the places of kind ''' || geography || ''', such as ' || min(name)
    || ', because they reach outside the districts of this run.' as message
from reaching_out
group by geography
union all
select
    'warning' as kind,
    'Geography ''' || own.geography || ''' leaves out all or part of ' || count(*) || ' of the run''s areas, such as '
    || min(areas.name) || '.' as message
from (select distinct geography from base.small_lookups where is_own) as own
cross join base.small_areas as areas
left join placed using (geography, area)
where coalesce(placed.weight, 0) < 1 - 1e-6
group by own.geography
union all
select
    'fall-back' as kind,
    'Places of kind ''' || geography || ''' cut through ' || count(*) || ' of the areas. Each part of such an area is'
    || ' given the groups and ages of the whole.' as message
from placed
where largest < 1 - 1e-6 and largest < weight - 1e-6
group by geography
