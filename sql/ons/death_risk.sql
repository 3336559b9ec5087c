-- The chance of dying in each area: the national rates, scaled to the deaths registered there. No age loses
-- more people than it has; any excess moves to the area's other ages. A free year keeps the last scaled rates.
-- source: ONS (2011), Mortality
-- grain: area, sex, age
-- stored_as: rates.local_mortality
-- checks: non_negative(probability){{ "; adds_up(deaths, to=ons.official, by=area)" if not runs_on_held_rates() }}
-- notes: fell_back("Scaled deaths exceeded the people of some ages, and were moved to others.",
--     excess, where="excess > 0")
with cohorts as (
    select area, sex, age, sum(persons) as at_risk from ons.at_risk group by all
),

{% if runs_on_held_rates() %}
scaled as (
    select cohorts.*, cohorts.at_risk * held.death_probability as deaths
    from cohorts
    inner join previous.held_rates as held using (area, sex, age)
)
{% else %}
expected as (
    select cohorts.*, cohorts.at_risk * mortality.probability as deaths
    from cohorts
    inner join rates.mortality as mortality using (sex, age)
    where mortality.year = {{ year }}
),

scaled as (
    {{ constrain("expected", "deaths", to="ons.official", by="area", fallback="at_risk") }}
)
{% endif %}

select area, sex, age, at_risk, deaths, excess, {{ ratio("deaths", "at_risk") }} as probability
from ({{ cap_and_share("scaled", "deaths", limit="at_risk", by="area") }})
