-- What each source says of each year of the run, and how far it is trusted. A long source is trusted more than a short
-- one, since drift builds up and noise does not. What a source shows is taken to have begun before its first year.
--
-- For example, over 5 years a drift of variance 0.0004 comes to 0.01. With noise of 0.005 at each end, the trust is
-- 0.01 / (0.01 + 0.01) = 0.5.
-- grain: source, series, zone, evidence_group, year
-- needs: base.evidence_counts
-- checks: probability(trust)
with sized as (
    select *, floor(log10(avg(persons) over (partition by source, series, zone, evidence_group)))::integer as size
    from rates.evidence_links
),

yearly as (
    select
        * replace (change / (year - from_year) as change, unnest(range(from_year + 1, year + 1))::integer as year)
    from sized
)

select
    source, series, counted_sex, age, age_to, zone, evidence_group, year, persons, change,
    {{ ratio("drift * span ** 2", "drift * span ** 2 + 2 * noise") }}
        as trust,  -- The part of the gap between the source and the run that is believed
    1 + {{ evidence_lead }} * least((min(year) over whole - 1 - {{ base_year }}) / count(distinct year) over whole, 1)
        as catch_up  -- The factor that makes up for the years between the base and the source's first
from (
    select *, count(distinct year) over (partition by source, zone, evidence_group) as span
    from yearly
    where year > {{ base_year }}
)
inner join rates.evidence_noise using (source, size)
window whole as (partition by source)
