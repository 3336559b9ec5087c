-- The year's births by the child's own group and sex. A child's group need not be its mother's.
-- source: ONS (2011), Fertility
-- grain: area, ethnic_group, sex
-- components: births(births)
-- checks: non_negative(births); adds_up(births, to=ons.official, by=area)
with by_child as (
    select births.area, mixing.child_group as ethnic_group, sum(births.births * mixing.probability) as births
    from ons.births as births
    inner join rates.child_given_mother as mixing using (mother_group)
    group by all
),

expected as (
    select area, ethnic_group, by_child.births * factors.factor as births, by_child.births as unadjusted
    from by_child
    inner join rates.infant_factors as factors using (area, ethnic_group)
)

select
    scaled.area,
    scaled.ethnic_group,
    sexes.sex,
    scaled.births * if(sexes.sex = 'M', {{ boys_per_100_girls }}, 100)::double
    / ({{ boys_per_100_girls }} + 100) as births
from ({{ constrain("expected", "births", to="ons.official", by="area", fallback="unadjusted") }}) as scaled
cross join (select distinct sex from base.ages) as sexes
