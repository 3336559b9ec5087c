-- What each run's errors depend on. The sizes are those of a run that learns nothing from the decade before. One that
-- carries on a share w of that decade's local errors, of which half are taken to last, is left with 1 - w + w² of
-- their variance. Small areas have their districts' errors.
-- grain: run
with weights as (
    select
        runs.run, runs.classification,
        case when (coalesce(parents.settings, runs.settings) ->> 'past_run') <> ''
            then (coalesce(parents.settings, runs.settings) ->> 'past_weight')::double
            else 0
        end as carried
    from results.runs as runs
    left join results.runs as parents on (runs.settings ->> 'parent_run') = parents.run
)

select
    run,
    classification,  -- That of the run's groups, which gives their widths
    sqrt(1 - carried + carried ** 2) as unforeseen  -- The share of local_error that is left in a district
from weights
