-- Births to mothers of each group, from the women at the start of the year.
-- source: Wohland and others (2010), equation 4.6
-- grain: area, mother_group
-- stored_as: results.births_by_mother
-- checks: non_negative(births)
{% if is_held() %}
-- notes: fell_back("An area has births but no women of childbearing age. Mothers take its mix of groups.", births)
{% endif %}
with expected as (
    select
        women.area, women.ethnic_group, women.cohort - 1 as age, women.persons * women.rate * trend.fertility as births
    from ethpop.women as women
    inner join ethpop.fertility_trend as trend using (local_cohort)
){% if is_held() %},

carriers as (
    select expected.*, if(age between 20 and 39, mixes.mix, 0) as mix
    from expected
    inner join ({{ group_mix("previous.population") }}) as mixes using (area, ethnic_group)
),

held as (
    select *, {{ ratio("sum(births) over by_area", "sum(unconstrained) over by_area", otherwise=1) }} as scale
    from ({{ constrain("carriers", "births", to="ethpop.official", by="area", fallback="mix") }})
    window by_area as (partition by area)
)
{% endif %}

select
    area, ethnic_group as mother_group, sum(births) as births
    {% if is_held() %}, any_value(scale) as scale, bool_or(fell_back) as fell_back{% endif %}
from {{ with_changes("held" if is_held() else "expected", "births", "fertility") }}
group by all
