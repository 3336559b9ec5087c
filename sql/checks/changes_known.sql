-- Every group and area that a scenario's changes choose is in the run.
with chosen as (
    {% for change in changes %}
    select {{ loop.index }} as change, 'group' as kind, unnest({{ change.groups | literal }}::varchar[]) as code
    union all
    select {{ loop.index }} as change, 'area' as kind, unnest({{ change.areas | literal }}::varchar[]) as code
    union all
    {% endfor %}
    select null::integer as change, null::varchar as kind, null::varchar as code where false
),

groups as (
    select distinct ethnic_group::varchar as ethnic_group from results.population
    where year = {{ year }} and {{ (changes | length > 0) | literal }}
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
