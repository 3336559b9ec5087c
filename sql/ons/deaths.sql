-- Deaths and survivors. Within an area, sex and age, every group has the same chance of dying, unless
-- local evidence shares the deaths otherwise. A scenario's changes come last.
-- source: ONS (2011), Mortality
-- grain: area, ethnic_group, sex, age
-- components: deaths(-deaths)
{% set evidence = ["rates.recorded_mortality"] * ("local_deaths" in supplied) + mortality_evidence %}
with expected as not materialized (
    select area, at_risk.ethnic_group, sex, age, at_risk.persons, at_risk.persons * risk.probability as deaths
    from ons.at_risk as at_risk
    inner join ons.death_risk as risk using (area, sex, age)
)

{% if evidence %}
, weighed as (
    {{ constrain(
        with_evidence("expected", "deaths", evidence), "deaths", to="ons.death_risk",
        by=["area", "sex", "age"], fallback="persons",
    ) }}
),

capped as (
    {{ cap_and_share("weighed", "deaths", limit="persons", by=["area", "sex", "age"]) }}
)
{% endif %}

select area, ethnic_group, sex, age, deaths, greatest(persons - deaths, 0) as survivors
from {{ with_changes("capped" if evidence else "expected", "deaths", "mortality", limit="persons") }}
