-- Every group and area that a scenario's changes choose is in the run.
-- needs: changes
-- every: 10
with points as ({{ change_points() }}),

chosen as (
    select change, 'group' as kind, unnest(points.groups) as code from points
    union
    select change, 'area' as kind, unnest(points.areas) as code from points
),

groups as (
    select distinct ethnic_group::varchar as ethnic_group from results.population
    where year = {{ year }}
),

known as (
    select 'group' as kind, ethnic_group as code from groups
    union all
    select 'group' as kind, broad_group as code from ref.ethnic_groups semi join groups using (ethnic_group)
    union all
    select 'area' as kind, source as code from base.area_lookup
)

select change, kind, code, 'this run has no such ' || kind as cause
from chosen
anti join known using (kind, code)
