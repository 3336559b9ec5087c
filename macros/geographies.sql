{# The area codes, such as regions, that lie wholly within the run. #}
{% macro whole_sources() %}
select source from base.area_lookup
except
select area as source from ref.area_parts where part not in (select source from base.area_lookup)
{% endmacro %}


{# No area is shared out more than once within a geography of the project's own. #}
{% macro check_shared_once(table) %}
select geography, area, sum(weight) as total_weight, 'the weights of an area add to more than 1' as cause
from {{ table }}
where is_own
group by all
having total_weight > 1 + 1e-6
{% endmacro %}


{% macro note_lookup_gaps(table) %}
select
    'warning' as kind,
    'Geography ''' || geography || ''' leaves out all or part of ' || count(*) || ' of the run''s areas, such as '
    || min(area::varchar) || '.' as message
from (select distinct geography from input.area_lookup) as own
cross join base.areas as areas
left join (
    select geography, area, sum(weight) as weight from {{ table }} where is_own group by all
) as placed using (geography, area)
where not areas.outside and coalesce(placed.weight, 0) < 1 - 1e-6
group by geography
{% endmacro %}
