-- The survey's mix of migrants is that of its own area, which may not suit a part of it.
select distinct
    'warning' as kind,
    'The passenger survey covers all of ' || areas.name
    || ', and its mix of migrants is applied to this part of it.' as message
from (select distinct area from input.passenger_survey) as survey
inner join ref.areas as areas using (area)
inner join ref.area_parts as parts using (area)
where area in (select source from base.area_lookup)
    and parts.part not in (select source from base.area_lookup)
    and exists (select 1 from rates.migrant_groups)
