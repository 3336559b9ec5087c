-- The errors by age: how much of each age band is in the wrong group, and how much of each group is in the wrong band.
-- The second is of a group's ages alone, whatever the error in its size. Areas count by their people.
-- grain: estimate, ethnic_group, age
-- stored_as: results.backtest_ages
with errors as (
    select
        *, abs(estimated - counted) / 2 as in_wrong_group,
        abs(sum(counted) over by_group * {{ ratio("estimated", "sum(estimated) over by_group") }} - counted) / 2
            as in_wrong_band
    from backtest.age_cells
    window by_group as (partition by estimate, area, ethnic_group)
),

totals as (
    select
        estimate, coalesce(ethnic_group, 'ALL') as ethnic_group, age, count(distinct area) as areas,
        sum(counted) as counted,
        if(grouping(ethnic_group) = 1, 100 * sum(in_wrong_group) / nullif(sum(counted), 0), null) as wrong_group,
        if(grouping(age) = 1, 100 * sum(in_wrong_band) / nullif(sum(counted), 0), null) as wrong_band
    from errors
    group by grouping sets ((estimate), (estimate, age), (estimate, errors.ethnic_group))
)

select
    {{ year_of("later") }} as year,  -- The year of the census that scores the run
    estimate,  -- run, or the baseline shares_held
    ethnic_group,  -- The group's code, or ALL for all groups
    age,  -- The first age of the band, or NULL for all ages
    lead(age) over (partition by estimate, age is null order by age) - 1 as age_to,  -- Its last age, or NULL if open
    areas,  -- The number of areas scored
    counted,  -- People in the later census
    wrong_group,  -- For all groups together: the percentage of the band that is in the wrong group
    wrong_band  -- For all ages together: the percentage of the group that is in the wrong age band
from totals
