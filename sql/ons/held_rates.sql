-- The rates on which free years run: those of the last held year, or else the first, after scaling to the
-- official totals and before any change of a scenario's. Inflows are held as counts.
-- grain: area, sex, age
-- seed: rates.nothing_held
{% if runs_on_held_rates() %}
select * from previous.held_rates
{% else %}
with levels as (
    select area, {{ ratio("official.births", "sum(births.unscaled)") }} as scaling_factor
    from ons.births as births
    inner join ons.official as official using (area)
    group by area, official.births
)

select
    area, sex, age,
    if(sex = 'F', coalesce(fertility.rate, 0), 0) * levels.scaling_factor as fertility,
    risk.probability as death_probability,
    {{ ratio("migrants.internal_out", "migrants.survivors") }} as internal_out_probability,
    {{ ratio("migrants.international_out", "migrants.survivors") }} as international_out_probability,
    migrants.internal_out, migrants.internal_in, migrants.international_in
from ons.death_risk as risk
inner join ons.migrants_by_age as migrants using (area, sex, age)
inner join levels using (area)
left join (select area, age, rate from rates.fertility where year = {{ year }}) as fertility using (area, age)
{% endif %}
