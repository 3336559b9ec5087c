-- Migrants of all groups by sex and age, before the mid-year estimate is consulted: the regional pattern,
-- tilted as in earlier years, and scaled to the area's official flows. In a free year people leave at the held
-- rates, immigrants keep their number, and internal arrivals rise and fall with the departures.
-- grain: area, sex, age
{% if runs_on_held_rates() %}
select
    survivors.*, earlier.tilt,
    held.internal_in * {{ ratio(
        "sum(survivors.survivors * held.internal_out_probability * main.internal_out) over ()",
        "sum(held.internal_out * main.internal_out) over ()", otherwise=1,
    ) }} as internal_in,
    held.international_in,
    survivors.survivors * held.internal_out_probability as internal_out,
    survivors.survivors * held.international_out_probability as international_out
from ons.survivors as survivors
inner join previous.held_rates as held using (area, sex, age)
inner join previous.age_tilt as earlier using (area, sex, age)
inner join ons.main_streams as main using (area)
{% else %}
with tilted as (
    select
        survivors.*, earlier.tilt,
        pattern.internal_in_share * earlier.tilt as internal_in,
        pattern.international_in_share * earlier.tilt as international_in,
        survivors.survivors * pattern.internal_out_probability / earlier.tilt as internal_out,
        survivors.survivors * pattern.international_out_probability / earlier.tilt as international_out
    from ons.survivors as survivors
    inner join rates.migration as pattern using (area, sex, age)
    inner join previous.age_tilt as earlier using (area, sex, age)
)

{{ constrain_each(
    "tilted", ["internal_in", "internal_out", "international_in", "international_out"], to="ons.official", by="area"
) }}
{% endif %}
