-- Migrants of all groups by sex and age. The mid-year estimate shows how much each cohort grew, so inflows are
-- raised and outflows lowered at that age, or the reverse, until they explain it. This is what tells a
-- university town from its region. The area's official flows are met exactly in every round. A free
-- year has neither estimate nor official flows.
-- grain: area, sex, age
-- seed: ons.expected_migrants
-- iterate: {{ 1 if runs_on_held_rates() else age_tilt_rounds }}
-- stored_as: rates.local_migrants
-- checks: non_negative(internal_in, internal_out, international_in, international_out)
{% if runs_on_held_rates() -%}
select * from previous.migrants_by_age
{% else -%}
-- checks: adds_up(internal_in, to=ons.official, by=area); adds_up(international_in, to=ons.official, by=area)
-- checks: adds_up(internal_out, to=ons.official, by=area); adds_up(international_out, to=ons.official, by=area)
with cohorts as (
    select
        area, control, sum(survivors + special) as survivors,
        sum(internal_in + international_in) as inflow, sum(internal_out + international_out) as outflow
    from previous.migrants_by_age
    group by all
),

growth as (
    -- Any change in the area's total that the official flows do not explain is left to the constraint.
    select
        cohorts.*,
        controls.persons * {{ ratio(
            "sum(cohorts.survivors + cohorts.inflow - cohorts.outflow) over by_area",
            "sum(controls.persons) over by_area"
        ) }} - cohorts.survivors as net
    from cohorts
    inner join base.controls as controls using (control)
    where controls.year = {{ year }}
    window by_area as (partition by cohorts.area)
),

steps as (
    select
        migrants.*,
        least(
            greatest(coalesce({{ plus_minus("inflow", "outflow", "net") }}, 1), 1 / {{ max_age_tilt }} / migrants.tilt),
            {{ max_age_tilt }} / migrants.tilt
        ) as step
    from previous.migrants_by_age as migrants
    left join growth using (control)
),

tilted as (
    select
        area, sex, age, control, survivors, special, tilt * step as tilt,
        internal_in * step as internal_in, international_in * step as international_in,
        internal_out / step as internal_out, international_out / step as international_out
    from steps
)

{{ constrain_each(
    "tilted", ["internal_in", "internal_out", "international_in", "international_out"], to="ons.official", by="area"
) }}
{% endif %}
