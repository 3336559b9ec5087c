-- Last year's population plus the components equals this year's, in every area and group.
with terms as (
    select area, ethnic_group, sum(persons) as last_year, 0 as components, 0 as this_year
    from results.population
    where year = {{ year }} - 1
    group by all
    union all
    select area, ethnic_group, 0 as last_year, 0 as components, sum(persons) as this_year
    from results.population
    where year = {{ year }}
    group by all
    union all
    -- A sum skips NULL, so a missing figure is made NaN, which it cannot skip.
    select area, ethnic_group, 0 as last_year, coalesce(persons, 'nan') as components, 0 as this_year
    from results.components
    where year = {{ year }}
),

sums as (
    select area, ethnic_group, sum(last_year) as last_year, sum(components) as components, sum(this_year) as this_year
    from terms
    group by all
)

select *, this_year - last_year - components as gap, abs(gap) <= 0.001 as passed from sums
