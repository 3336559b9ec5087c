-- The sizes of model error that would have suited this backtest, for use in the ranges of a later run. A group's
-- odds are wrong by its own error and by the weighted mean of the others'. The national size is fitted to the
-- groups' totals. The two local ones are those, on a grid, that give what is left the best 80% interval score.
-- source: Gneiting and Raftery (2007), for the score
-- grain:
-- stored_as: results.backtest_model_error
with widths as (
    select scored_group as ethnic_group, sum(persons * coalesce(width, 1)) / nullif(sum(persons), 0) as width
    from backtest.population
    inner join backtest.groups using (classification, ethnic_group)
    left join analysis.group_errors using (classification, ethnic_group)
    where year = {{ year_of("later") }}
    group by all
),

cells as (
    select area, ethnic_group, counted, estimated, coalesce(width, 1) as width, (year - {{ base_year }}) / 10 as decades
    from backtest.cells
    left join widths using (ethnic_group)
    where estimate = 'run'
),

national as (
    select
        ethnic_group, decades,
        {{ log_odds("counted", "sum(counted) over ()") }} - {{ log_odds("estimated", "sum(estimated) over ()") }}
            as error,
        width ** 2 + (sum((width * estimated) ** 2) over () - (width * estimated) ** 2)
        / (sum(estimated) over () - estimated + 1) ** 2 as variances
    from (
        select ethnic_group, width, decades, sum(counted) as counted, sum(estimated) as estimated
        from cells
        group by all
    )
),

local as (
    select
        cells.*, sum(estimated) over by_area - estimated + 1 as others,
        {{ log_odds("counted", "sum(counted) over by_area") }}
        - {{ log_odds("estimated", "sum(estimated) over by_area") }} - national.error as error
    from cells
    inner join national using (ethnic_group)
    window by_area as (partition by area)
),

trials as (
    select
        trends.trend, chances.chance, local.error,
        {{ local_variance("decades", "estimated", "trend * width * unforeseen", "chance") }} as own,
        -- 80% of a normal law lies within 1.2816 standard deviations.
        1.2816 * sqrt(own + greatest(sum(own * estimated ** 2) over trial - own * estimated ** 2, 0) / others ** 2)
            as reach
    from local
    inner join analysis.run_errors as runs on runs.run = {{ stored_run | literal }}
    cross join (select round(0.005 * 1.15 ** range, 3) as trend from range(36)) as trends
    cross join (select 2 ** range / 4 as chance from range(10)) as chances
    window trial as (partition by trends.trend, chances.chance, local.area)
)

select
    (select round(sqrt(avg((error / {{ missed_trend("1", "decades") }}) ** 2 / variances)), 3) from national)
        as national_error,  -- The standard deviation, after ten years, of the logarithm of a typical group's size
    trend as local_error,  -- The same for its size in one area, beyond the national error
    chance as chance_error  -- Divided by a group's local size, the further variance that is due to chance
from trials
group by trend, chance
order by sum(2 * reach + 10 * greatest(abs(error) - reach, 0)), trend, chance
limit 1
