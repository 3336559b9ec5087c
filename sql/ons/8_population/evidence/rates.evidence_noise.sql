-- How noisy each source is, for counts of each size, and how fast the run could be drifting from the truth unseen.
-- True shares move smoothly, so noise shows as zigzags. The run's drift is taken to be no faster than the source's own
-- change beyond its noise, so a source that is all noise, or that never changes, shows none.
-- grain: source, size
-- needs: base.evidence_counts
with zigzags as (
    select
        *, floor(log10(avg(persons) over cell))::integer as size,
        change - lag(change) over (cell order by year) as zigzag
    from rates.evidence_links
    window cell as (partition by source, series, zone, evidence_group)
),

cells as (
    select
        source, size, sum(change) as change, sum(year - from_year) as years, avg(persons) as persons,
        -- Noise of variance 1 gives a change in the change a variance of 6.
        avg(zigzag ** 2) / 6 as noise
    from zigzags
    group by source, series, zone, evidence_group, size
),

sizes as (
    select
        source, size, avg(change ** 2) as change, avg(years ** 2) as years,
        -- Two years show no zigzag. Noise is then that of counting, or whatever change is past belief.
        coalesce(avg(noise), greatest(
            avg(1 / persons), (avg(change ** 2) - (3 * {{ evidence_drift }}) ** 2 * avg(years ** 2)) / 2
        )) as noise
    from cells
    group by all
)

select
    source,
    size,  -- The power of ten of the counts
    noise,  -- The variance of the log of one year's share
    -- A change has twice that noise. The third is a margin for chance.
    least(greatest(change - 3 * noise, 0) / years, {{ evidence_drift }} ** 2)
        as drift  -- The variance of a year's drift
from sizes
