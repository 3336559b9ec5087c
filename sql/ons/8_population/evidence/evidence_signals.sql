-- What each series says of each area and group: its own zone's gap as far as that is trusted, and otherwise the group's
-- gap in all zones. That wider gap also serves areas that the source lacks, as far as the source covers the run. A zone
-- may differ from it by three times the usual drift at most, since a more sudden change is one of recording.
--
-- For example, a source covers four fifths of the run, and is fully trusted for X, whose gap is 0.05. The other fifth
-- takes 0.04.
-- grain: source, series, area, ethnic_group
-- needs: ons.evidence_now
with zones as (select distinct zone, area from base.evidence_zones),

series as (
    select
        source, series, age, age_to, counted_sex, catch_up,
        -- A series counts by the people whom it covers, as whole years of age.
        least(sum(persons) / (sum(modelled) + 1), 1) * (age_to - age + 1) as coverage
    from ons.evidence_gaps
    group by source, series, age, age_to, counted_sex, catch_up
),

extents as (
    select source, series, sum(persons) / (select sum(persons) from ons.residents) as extent
    from (select distinct source, series, area from ons.evidence_gaps inner join zones using (zone)) as reached
    inner join (select area, sum(persons) as persons from ons.residents group by all) as residents using (area)
    group by all
),

wider as (
    select
        source, series, evidence_group, sum(persons * trust) / sum(persons) as trust,
        sum(persons * trust * gap) / sum(persons) as gap, sum(persons * speaks_for) / sum(persons) as speaks_for
    from ons.evidence_gaps
    group by all
),

local as (
    -- An area in two zones, as a district and in its country, takes the smaller.
    select source, series, area, evidence_group, trust, gap, speaks_for
    from ons.evidence_gaps
    inner join zones using (zone)
    qualify row_number() over (partition by source, series, area, evidence_group order by modelled, zone) = 1
),

believed as (
    select
        series.*, area, evidence_group, coalesce(local.speaks_for, wider.speaks_for) as speaks_for,
        extent * wider.gap as shared, coalesce(local.trust * (local.gap - shared), 0) as own,
        coverage * greatest(coalesce(local.trust, 0), extent ** 2 * wider.trust) as weight
    from series
    inner join extents using (source, series)
    inner join wider using (source, series)
    cross join (select distinct area from ons.residents) as areas
    left join local using (source, series, area, evidence_group)
)

select
    source, series, area, groups.ethnic_group, age, age_to, counted_sex, speaks_for, weight,
    catch_up * (shared + least(greatest(own, -3 * {{ evidence_drift }}), 3 * {{ evidence_drift }})) as step
from believed
inner join (select distinct source, ethnic_group, evidence_group from base.evidence_groups) as groups
    using (source, evidence_group)
