-- The second baseline. Each cohort is aged on and multiplied by its change ratio. Children keep their ratio to
-- the women of their group. Each sex and age is scaled to the run's total of all groups, which without an earlier
-- census is the only ratio. Where that census has no ages, ageing only divides each of its groups among the
-- finer ones, and the group as a whole grows by its one ratio.
-- source: Hamilton and Perry (1962)
-- grain: area, ethnic_group
with start as (
    select
        run.*, ratios.ratio, ratios.by_cohort, ratios.trend_group, {{ year_of("later") }} - run.year as years,
        coalesce(run.sex, 'F') = 'F' as may_bear
    from backtest.run as run
    left join backtest.change_ratios as ratios
        on run.area = ratios.area and run.ethnic_group = ratios.ethnic_group
            and run.sex is not distinct from ratios.sex and run.age is not distinct from ratios.age
    where run.year = {{ base_year }} and run.year < {{ year_of("later") }}
),

survivors as (
    select
        area, ethnic_group, sex, may_bear, age + years as age, persons * if(by_cohort, ratio, 1) as persons
    from start
),

women as (
    select area, ethnic_group, (sum(later) + 1) / (sum(now) + 1) as growth
    from (
        select area, ethnic_group, may_bear, age, persons as now, 0 as later from start
        union all
        select area, ethnic_group, may_bear, age, 0 as now, persons as later from survivors
    )
    where may_bear and age between 20 and 44
    group by all
),

totals as (
    select area, coalesce(sex, '') as sex, coalesce(age, 0) as band, sum(persons) as persons
    from backtest.run
    where year = {{ year_of("later") }}
    group by all
),

projected as (
    select area, ethnic_group, sex, age, persons from survivors
    union all
    select area, ethnic_group, start.sex, start.age, start.persons * coalesce(women.growth, 1) as persons
    from start
    left join women using (area, ethnic_group)
    where start.age < start.years
),

aged as (
    select area, ethnic_group, sum(persons) as persons
    from (
        select
            projected.area, projected.ethnic_group,
            totals.persons * {{ ratio("projected.persons", "sum(projected.persons) over cell") }} as persons
        from projected
        asof inner join totals
            on projected.area = totals.area and coalesce(projected.sex, '') = totals.sex
                and coalesce(projected.age, 0) >= totals.band
        window cell as (partition by totals.area, totals.sex, totals.band)
    )
    group by all
),

grown as (
    select area, ethnic_group, trend_group, sum(persons * ratio) as persons from start where not by_cohort group by all
)

select
    area, ethnic_group,
    if(
        grown.trend_group is null, aged.persons,
        sum(grown.persons) over wider * {{ ratio("aged.persons", "sum(aged.persons) over wider") }}
    ) as persons
from aged
left join grown using (area, ethnic_group)
window wider as (partition by area, grown.trend_group)
