-- Where each group of the parent run is counted: as itself, or pooled into the run's `classification`.
-- grain: parent_group
-- checks: present(run_group, "the run's classification has no place for this group of the parent run")
select
    parent.ethnic_group as parent_group,
    coalesce(nullif({{ classification | literal }}, ''), runs.classification) as run_classification,
    if(run_classification = runs.classification, parent.ethnic_group, crosswalk.to_group) as run_group
from (
    select distinct run, ethnic_group from stored.population
    where run = {{ parent_run | literal }} and year = {{ base_year }}
) as parent
inner join stored.runs as runs using (run)
left join ref.ethnic_crosswalk as crosswalk
    on runs.classification = crosswalk.from_classification and parent.ethnic_group = crosswalk.from_group
        and crosswalk.to_classification = {{ classification | literal }}
