-- The age bands in which an event is standardised, and the share of each of the run's bands that lies in each. They
-- are the standard's own, but never cut a band of the records. They follow the run's limits where those are near, and
-- otherwise split a band of the run evenly, if it spans at most five years.
-- needs: input.events
-- grain: run, event, year, age, band
with run_bands as (
    select
        run, year, age, counted.oldest,
        coalesce(lead(age) over (partition by run, year order by age), counted.oldest + 1) as age_end,
        age = max(age) over (partition by run, year) and counted.oldest = 150 as is_open
    from (
        select distinct run, year::integer as year, age::integer as age
        from results.population
        where age is not null and year in (select year from input.events)
    )
    inner join (
        -- A run may leave out the old.
        select run, case when last_age < 110 then last_age else 150 end as oldest
        from (select run, (settings ->> 'oldest_age')::integer as last_age from results.runs)
    ) as counted using (run)
),

ages as (
    -- Each age at risk, as a limit that might be chosen.
    select
        run_bands.run, kinds.event, ages.cut::integer as cut,
        ages.cut in (kinds.youngest, least(kinds.oldest, run_bands.oldest) + 1) as is_end,
        bool_and(ages.cut in (run_bands.age, run_bands.age_end)) as is_runs,
        bool_and(run_bands.age_end - run_bands.age <= 5) as is_narrow,
        bool_or(run_bands.is_open and run_bands.age < ages.cut and ages.cut < 151) as is_in_open_band
    from run_bands
    cross join analysis.event_kinds as kinds
    inner join range(152) as ages (cut)
        on ages.cut between greatest(run_bands.age, kinds.youngest) and least(run_bands.age_end, kinds.oldest + 1)
    group by all
),

cuts as (
    select ages.run, ages.event, ages.cut
    from ages
    anti join (select distinct event, age, coalesce(age_to, 150) as age_to from input.events) as recorded
        on ages.event = recorded.event and not ages.is_end and ages.cut between recorded.age + 1 and recorded.age_to
    asof left join ref.standard_population as standard on ages.cut >= standard.age
    where ages.is_end or ages.is_runs or ages.is_narrow
    window in_standard as (
        partition by ages.run, ages.event, standard.age, ages.cut = 151
        order by ages.is_end desc, ages.is_runs desc, ages.cut
    )
    -- One limit in each band of the standard. The ages at risk cannot be had at all if they end in an open band.
    qualify
        (ages.is_end or row_number() over in_standard = 1)
        and not bool_or(ages.is_end and ages.is_in_open_band) over (partition by ages.run, ages.event)
),

standard as (
    -- Its open band lies wholly at its first age.
    select age, coalesce(lead(age) over (order by age), age + 1) as age_end, persons from ref.standard_population
),

bands as (
    select
        bands.run, bands.event, bands.band, bands.band_end,
        sum(standard.persons * {{ share_in_band("standard") }}) as standard
    from (
        select run, event, cut as band, lead(cut) over (partition by run, event order by cut) as band_end from cuts
    ) as bands
    inner join standard on bands.band < standard.age_end and standard.age < bands.band_end
    where bands.band_end is not null
    group by all
)

select
    run,
    bands.event,
    run_bands.year,
    run_bands.age,  -- The first year of a band of the run
    bands.band,  -- The first year of a band of the rates
    bands.band_end,  -- The first year after that band; 151 if it is open
    bands.standard,  -- The people of the standard population in that band
    {{ share_in_band("run_bands") }} as share  -- The share of the run's band that lies in it
from bands
inner join run_bands using (run)
where bands.band < run_bands.age_end and run_bands.age < bands.band_end
