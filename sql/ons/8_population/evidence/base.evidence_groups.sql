-- The group in which each source counts each of the run's: itself, or else its group in older codes, or else its
-- broad group. A group that a source never names is taken to be outside it.
-- grain: source, recorded_group, ethnic_group
-- needs: base.evidence_counts
-- checks: present(ethnic_group, "a source of evidence has a group that this run lacks, or has beside its parts")
with in_census as (
    -- A group that is newer than the run's census, such as Roma, goes where that census counted it.
    select source, recorded_group, coalesce(min(links.to_group), recorded_group) as census_code
    from (select distinct source, recorded_group from base.evidence_counts) as named
    left join ref.ethnic_crosswalk as links
        on named.recorded_group = links.from_group
            and links.from_group not in (select census_group from base.census_groups)
            and links.to_classification in (select census_classification from base.census_groups)
            and links.from_group not in (select broad_group from ref.ethnic_groups)
    group by source, recorded_group
),

named as (select source, recorded_group, {{ run_group("census_code") }} as evidence_group from in_census),

codes as (select source, list(evidence_group) as codes from named group by all),

pools as ({{ pooled_as_recorded("codes") }})

select source, recorded_group, evidence_group, pools.ethnic_group
from named
left join pools using (source, evidence_group)
