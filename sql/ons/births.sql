-- Births to mothers of each group: the area's fertility at each age, times the group's differential, scaled to
-- the births registered in the area. A free year keeps the last scaled rates. A scenario's changes come last.
-- source: ONS (2011), Fertility
-- grain: area, mother_group
-- stored_as: results.births_by_mother
-- checks: non_negative(births)
{% if not runs_on_held_rates() and not changes_to("fertility") -%}
-- checks: adds_up(births, to=ons.official, by=area)
{% endif -%}
-- notes: fell_back("An area has births but no women of childbearing age. Mothers take its mix of groups.", births)
{% set differentials = ["rates.fertility_differentials"] * ("census_mothers" in supplied)
    + ["rates.recorded_fertility"] * ("local_births" in supplied) + fertility_evidence %}
with at_local_rates as (
    select area, women.ethnic_group, age, women.exposure * fertility.rate as births
    from ons.women_at_risk as women
    {% if runs_on_held_rates() %}
    inner join (select area, age, fertility as rate from previous.held_rates where sex = 'F') as fertility
    {% else %}
    inner join (select area, age, rate from rates.fertility where year = {{ year }}) as fertility
    {% endif %}
        using (area, age)
),

expected as (
    select area, ethnic_group, 'F' as sex, age, births, 0 as mix
    from {{ with_evidence("at_local_rates", "births", differentials) }}
    union all
    select area, ethnic_group, 'F' as sex, null as age, 0 as births, mix from ons.group_mix
),

scaled as (
    {% if runs_on_held_rates() %}
    select *, births as unconstrained, false as fell_back from expected
    {% else %}
    {{ constrain("expected", "births", to="ons.official", by="area", fallback="mix") }}
    {% endif %}
)

select
    area, ethnic_group as mother_group, sum(births) as births, sum(unconstrained) as unscaled,
    bool_or(fell_back) as fell_back
from {{ with_changes("scaled", "births", "fertility") }}
group by all
