-- How each group's count changed from one year of a source to its next. Only a place and series that is in both is
-- compared, so a change of boundaries or of coverage is no change of people.
--
-- For example, X goes from 100 to 121 in two years, and Y stays at 900. The log of X's share rises by
-- ln(1.21) - ln(1.021) = 0.170.
-- grain: source, series, zone, evidence_group, year
-- needs: base.evidence_counts
with counts as (
    select source, series, counted_sex, age, age_to, place, evidence_group, year, sum(persons) as persons
    from base.evidence_counts
    inner join (select distinct source, recorded_group, evidence_group from base.evidence_groups) as groups
        using (source, recorded_group)
    group by all
),

pairs as (
    select *, lag(year) over in_order as from_year, lag(persons) over in_order as before
    from counts
    window in_order as (partition by source, series, place, evidence_group order by year)
),

zoned as (
    select
        source, series, counted_sex, age, age_to, zone, evidence_group, from_year, year,
        sum(before) as before, sum(persons) as persons, sum(zones.share) as covered
    from pairs
    inner join (select distinct place, zone, share from base.evidence_zones) as zones using (place)
    where from_year is not null
    group by all
    having covered > 0.5
)

select
    * exclude (before, covered),
    ln(persons / before) - ln(sum(persons) over link / sum(before) over link) as change  -- In the log of its share
from zoned
window link as (partition by source, series, zone, from_year, year)
-- A group has no share to speak of where it is alone.
qualify count(*) over link > 1
