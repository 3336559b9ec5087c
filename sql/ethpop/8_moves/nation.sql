-- All areas together, by group, sex and cohort. Each area draws on the residents of all the others, and
-- `balance` scales what they draw to the number who leave. Leavers whom no other area draws stay where they are.
--
-- For example, areas of 100 and 300 residents draw 0.1 and 0.3 of each other's, or 60 in all. Only 30 leave, so the
-- balance is 0.5.
-- source: Wohland and others (2010), section 5.2.4
-- grain: national_cohort
-- checks: non_negative(balance)
with sums as (
    select
        national_cohort,
        sum(residents) as nation,
        sum(leavers) as leavers,
        nation * sum(arriving) - sum(arriving * {{ already_there("residents") }}) as drawn
    from ethpop.leavers
    group by all
),

totals as (
    -- A held year has no more moves than were recorded, even if a scenario changes its leavers.
    select
        any_value(series.moves) as moves,
        sum(series.internal_in) as arrivals,
        if(
            exists (from ethpop.official where internal_out is not null),
            (select sum(leavers) from sums), sum(series.internal_out)
        ) as leavers
    from rates.migration_series as series
    where series.year = {{ series_year() }}
),

shares as (
    select
        {{ ratio("least(moves, leavers)", "leavers", otherwise=1) }} as staying_share,
        1 - {{ ratio("least(moves, leavers)", "arrivals") }} as outside_share
    from totals
),

pooled as (
    select sums.*, trend.ethnic_group, if({{ balance | literal }} = 'cohort', national_cohort, 0) as pool
    from sums
    inner join ethpop.trend as trend using (national_cohort)
),

pools as (select ethnic_group, pool, sum(leavers) as leavers, sum(drawn) as drawn from pooled group by all)

select
    national_cohort, nation, staying_share, outside_share,
    {{ ratio("staying_share * pools.leavers", "pools.drawn") }} as balance,
    if(pools.drawn > 0, 0, staying_share) as undrawn_share
from pooled
inner join pools using (ethnic_group, pool)
cross join shares
