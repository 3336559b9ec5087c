-- Every event, once for each run: in the run's areas, groups and bands, or with the reason why it is in no rate.
-- needs: input.events
-- grain: run, event, year, source, part, ethnic_group, sex, band, left_out_because
with years as (
    select run, year::integer as year, bool_or(sex is not null) as has_sex, bool_or(age is not null) as has_ages
    from results.population
    where year in (select year from input.events)
    group by all
),

bands as (
    select distinct run, event, year, band, band_end from analysis.event_bands
),

groups as (
    select run, event, code, ethnic_group, broad_group from analysis.event_groups where side = 'records'
),

keyed as (
    -- A number from 0 to 1 that only someone with all of that year's records could work out: see published_rates.
    select
        *,
        md5_number_lower(cell || bit_xor(md5_number_lower(cell)) filter (where events > 0) over of_year)
        / 2 ** 64 * sign(events) as cell_key
    from (
        select *, concat_ws(' ', year, area, recorded_group, sex, age, events) as cell from input.events
    )
    window of_year as (partition by event, year)
),

shares as (
    select run, source, part, share from analysis.event_areas
),

areas as (
    select * from shares
    union all
    -- An area may lie only partly in the run.
    select run, source, null as part, 1 - sum(share) as share
    from shares
    group by run, source
    having sum(share) < 1 - 1e-9
),

placed as (
    select
        runs.run, events.event, events.year, events.area as source, areas.part, groups.ethnic_group,
        groups.broad_group, bands.band, events.events * coalesce(areas.share, 1) as events,
        events.cell_key * coalesce(areas.share, 1) as cell_key,
        case
            when not years.has_sex then null
            when kinds.sexes in (['F'], ['M']) then kinds.sexes[1]
            when events.sex in ('F', 'M') then events.sex
        end as sex,
        case
            when years.year is null then 'the run does not have their year'
            when events.area = 'J99000001' then 'their area is not known'
            when areas.part is null then 'their area is not known to lie in the run'
            when not years.has_sex and kinds.sexes in (['F'], ['M']) then 'they are of one sex, and the run has none'
            when aged.year is null and (years.has_ages or kinds.youngest > 0 or kinds.oldest < 150)
                then 'the run does not have the ages at risk'
            when years.has_ages and events.age is not null and bands.band is null
                then 'the run does not have their age'
        end as left_out_because
    from keyed as events
    cross join results.runs as runs
    inner join analysis.event_kinds as kinds on events.event = kinds.event
    left join years on runs.run = years.run and events.year = years.year
    left join areas on runs.run = areas.run and events.area = areas.source
    left join groups on runs.run = groups.run and events.event = groups.event and events.recorded_group = groups.code
    left join (select distinct run, event, year from bands) as aged
        on runs.run = aged.run and events.event = aged.event and events.year = aged.year
    left join (select *, unnest(range(band, band_end)) as age from bands) as bands
        on runs.run = bands.run and events.event = bands.event and events.year = bands.year and events.age = bands.age
)

select
    run,
    event,
    year,
    source,
    part,
    ethnic_group,  -- NULL if it was not stated or not known
    broad_group,
    sex,  -- NULL if it is not known
    band,  -- The first year of the band; NULL if the age is not known
    left_out_because,  -- NULL for the events that are in the rates
    sum(cell_key) as cell_key,  -- Its fraction decides how a count is changed for publication
    sum(events) as events  -- The exact count, which is confidential
from placed
group by all
