-- This year's people before they are fitted. Each cell's quotient is aged on, with infants taking after the area's
-- mothers, and then spread. The people of new homes have the groups of the district's movers.
-- grain: area, ethnic_group, sex, age
with quotients as not materialized (
    select area, ethnic_group, sex, age, {{ ratio("persons", "expected", "null") }} as quotient from previous.population
),

mixes as (
    select
        district, ethnic_group, sex, age, parent.mix,
        {{ ratio("movers.persons", "sum(movers.persons) over (partition by district, sex, age)", "parent.mix") }}
            as mix_of_movers
    from small_area.parent as parent
    left join small_area.movers as movers using (district, ethnic_group, sex, age)
),

cells as (
    select
        own.area, ageing.district, own.ethnic_group, own.sex, own.age, spread.kept, spread.added,
        -- An empty cell has no quotient of its own.
        (1 - ageing.turnover) * coalesce(own.quotient, younger.quotient, spread.among_mothers)
        + ageing.turnover * coalesce(younger.quotient, spread.among_mothers) as quotient,
        ageing.settled * mixes.mix as expected,
        ageing.newcomers * mixes.mix_of_movers as newcomers
    from quotients as own
    inner join small_area.ageing as ageing using (area, sex, age)
    inner join small_area.spread as spread using (area, ethnic_group)
    inner join mixes using (district, ethnic_group, sex, age)
    left join quotients as younger
        on own.area = younger.area and own.ethnic_group = younger.ethnic_group and own.sex = younger.sex
            and ageing.younger_age = younger.age
)

select
    area, district, ethnic_group, sex, age, expected * quotient as aged, newcomers,
    -- The sliver gives every cell of the parent run somebody to carry it.
    expected * (quotient * kept + added + 1e-12) + newcomers as persons
from cells
