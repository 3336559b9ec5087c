-- Births to mothers of each group, scaled to the births registered in the area.
-- source: ONS (2011), Fertility
-- grain: area, mother_group
-- checks: non_negative(births); adds_up(births, to=ons.official, by=area)
-- notes: fell_back("An area has births but no women of childbearing age. Mothers take its mix of groups.", births)
with by_mother as (
    select women.area, women.ethnic_group, sum(women.exposure * fertility.rate) as births
    from ons.women_at_risk as women
    inner join rates.fertility as fertility using (area, age)
    where fertility.year = {{ year }}
    group by all
),

expected as (
    select area, ethnic_group as mother_group, coalesce(by_mother.births, 0) as births, mixes.mix
    from ons.group_mix as mixes
    left join by_mother using (area, ethnic_group)
)

select area, mother_group, births, fell_back
from ({{ constrain("expected", "births", to="ons.official", by="area", fallback="mix") }})
