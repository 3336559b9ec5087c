-- Migrants of all groups by sex and age band. Each flow's main stream is the local margin of a fit of migrants'
-- groups; `all_` is the whole flow. Every stream has the sexes and ages of its flow.
-- grain: area, sex, band
select
    area,
    sex,
    ages.band,
    {% for flow in ["internal_in", "internal_out", "international_in", "international_out"] %}
    sum(migrants.{{ flow }} * main.{{ flow }}) as {{ flow }},
    sum(migrants.{{ flow }}) as all_{{ flow }},
    {% endfor %}
from ons.migrants_by_age as migrants
inner join base.ages as ages using (sex, age)
inner join ons.main_streams as main using (area)
group by all
