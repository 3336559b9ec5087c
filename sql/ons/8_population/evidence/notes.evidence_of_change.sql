-- What each source of evidence did in the run, or why it did nothing.
-- needs: input.pupils or input.births_by_group or input.registers
with sources as (
    select 'pupils' as source, file from input.pupils
    union
    select 'births_by_group' as source, file from input.births_by_group
    union
    select register as source, file from input.registers
),

used as (
    select source, min(year) - 1 as first_year, max(year) as last_year, sum(trust * persons) / sum(persons) as trust
    from rates.evidence_changes
    where year <= {{ end_year }}
    group by all
),

counted as (select source, count(distinct year) as years from base.evidence_counts group by all)

select
    case
        when used.trust >= 0.1 then 'note'
        when source in ('pupils', 'births_by_group') and used.trust is null then 'input'
        else 'warning'
    end as kind,
    string_agg(distinct file, ' and ' order by file) || case
        when used.trust >= 0.1 then ' steers the groups by how their shares changed from ' || used.first_year
            || ' to ' || used.last_year || '. Its effect fades after that.'
        when {{ evidence_drift }} = 0 then ' has no effect, since evidence_drift is 0.'
        when used.trust is not null then ' has almost no effect, since its changes cannot be told from noise.'
        when counted.years = 1 then ' is not used, since it takes two years to show a change.'
        else ' is not used. It needs two groups with {{ fewest_records }} or more in two years,'
            || ' the later within the run, in a place that the run mostly covers.'
    end as message
from sources
left join used using (source)
left join counted using (source)
group by source, used.first_year, used.last_year, used.trust, counted.years
