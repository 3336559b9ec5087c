-- The minor streams of each flow, added together.
-- grain: area, ethnic_group, sex, band
select
    area, ethnic_group, sex, band,
    {% for flow in ["internal", "international"] %}
    sum(if(flow = '{{ flow }}', arriving, 0)) as {{ flow }}_in,
    sum(if(flow = '{{ flow }}', leaving, 0)) as {{ flow }}_out,
    {% endfor %}
from ons.minor_flows
group by all
