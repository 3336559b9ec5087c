-- A baseline for small areas: the base census, scaled in turn to the run's total for each area and to its groups for
-- each district. It has the run's parent and totals, but no ages and no spread.
-- grain: area, ethnic_group
with recursive districts as (
    select area, district from base.areas
    where run = {{ stored_run | literal }}
    qualify bool_or(area in (select area from backtest.areas)) over (partition by district)
),

by_group as (
    select source, area, district, groups.scored_group as ethnic_group, sum(persons) as persons
    from (
        select 'run' as source, area, classification, ethnic_group, persons
        from backtest.population
        where year = {{ year_of("later") }}
        union all
        select 'census' as source, area, classification, ethnic_group, persons
        from backtest.counted
        where year = {{ year_of("base") }}
    ) as cells
    inner join districts using (area)
    inner join backtest.groups as groups using (classification, ethnic_group)
    group by all
),

rounds as (
    select
        0 as round, area, district, ethnic_group,
        sum(run.persons) over (partition by area) as area_total,
        sum(run.persons) over (partition by district, ethnic_group) as group_total,
        coalesce(census.persons, 0) + 1e-9 as persons
    from (from by_group where source = 'run') as run
    left join (from by_group where source = 'census') as census using (area, district, ethnic_group)
    union all
    select
        round + 1 as round, area, district, ethnic_group, area_total, group_total,
        persons * {{ ratio("group_total", "sum(persons) over (partition by district, ethnic_group)") }} as persons
    from (
        select * replace (persons * {{ ratio("area_total", "sum(persons) over (partition by area)") }} as persons)
        from rounds
    )
    where round < 30
)

select area, ethnic_group, persons from rounds where round = 30
