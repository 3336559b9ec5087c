-- The three censuses of a backtest, each in its finest classification: the `later` one that scores the run, the
-- `base` one that the run knew, and the `earlier` one from which a trend is taken. backtest.counted holds the
-- project's censuses and any that were read for scoring, whose `role` is given.
-- grain: role
with censuses as (
    select role, year, classification, count(distinct ethnic_group) as groups from backtest.counted group by all
),

later as (
    select year, classification, role as given
    from censuses
    where role = 'later'
        or role is null and year > {{ base_year }} and year in (select year from backtest.population)
    order by
        role nulls last, year in (select year from backtest.population) desc, year desc, groups desc, classification
    limit 1
),

base as (
    select year, classification, role as given
    from censuses
    where role is null and year <= {{ base_year }} and year < (select year from later)
    order by year desc, groups desc, classification
    limit 1
),

earlier as (
    select year, classification, role as given
    from censuses
    where role is distinct from 'later' and year < (select year from base)
    order by role nulls last, year desc, groups desc, classification
    limit 1
)

select 'later' as role, * from later
union all
select 'base' as role, * from base
union all
select 'earlier' as role, * from earlier
