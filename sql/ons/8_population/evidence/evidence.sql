-- The people whom evidence of change moves between groups. Each area, sex and age keeps its total.
--
-- For example, X and Y have 100 people each, and X's factor is 1.1. X gains 200 x 110 / 210 - 100 = 4.76 from Y.
-- grain: area, ethnic_group, sex, age
-- needs: ons.evidence_factors
-- components: evidence(persons, detail="if(age = 0, 'births', 'migration')")
-- checks: adds_up(steered, to=ons.unconstrained, total=persons, by=area)
with weighed as (
    select
        area, ethnic_group, sex, age, cells.control, cells.persons as resident,
        cells.persons * factors.factor as weighed
    from ons.unconstrained as cells
    inner join (
        select ages.sex, ages.age, reach.age as from_age
        from base.ages as ages
        inner join ref.evidence_reach as reach on ages.age between reach.age and reach.age_to
    ) as bands using (sex, age)
    inner join ons.evidence_factors as factors using (area, ethnic_group, sex, from_age)
),

scales as (
    select area, sex, age, {{ ratio("sum(resident)", "sum(weighed)") }} as scale from weighed group by area, sex, age
)

select area, ethnic_group, sex, age, control, weighed * scale as steered, weighed * scale - resident as persons
from weighed
inner join scales using (area, sex, age)
