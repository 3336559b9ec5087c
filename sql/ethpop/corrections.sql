-- The corrections by which each area's rates met its official figures in the last year held to them. Later
-- years keep them, so that the projection starts where the estimates end.
-- grain: area
-- seed: rates.first_corrections
{% if is_held() %}
select
    area,
    earlier.fertility * births.scale as fertility,
    earlier.dying * cells.dead_scale as dying,
    earlier.emigration * cells.emigrating_scale as emigration,
    earlier.leaving * cells.departing_scale as leaving,
    earlier.arriving * redirection.scale as arriving
from previous.corrections as earlier
inner join (select distinct on (area) area, scale from ethpop.births) as births using (area)
inner join (select area, any_value(columns('_scale$')) from ethpop.leavers group by area) as cells using (area)
inner join ethpop.redirection as redirection using (area)
{% else %}
select * from previous.corrections
{% endif %}
