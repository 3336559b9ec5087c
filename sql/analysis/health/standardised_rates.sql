-- Crude rates, directly standardised rates and indirectly standardised ratios of each kind of event, for every place,
-- group, sex and span of years. The counts are exact, and so confidential: analysis.published_rates protects them.
-- Choose one geography, one level of groups and one span, or events will be counted more than once.
-- source: Dobson and others (1991); Breslow and Day (1987), for Byar's limits
-- needs: input.events
-- grain: run, event, first_year, last_year, geography, area, ethnic_group, sex
with pooled as (
    select
        run, event, periods.first_year, periods.last_year, places.geography, places.area, places.area_name,
        cells.ethnic_group, cells.broad_group, cells.sex, cells.band,
        sum(cells.events * places.weight) as events, sum(cells.persons * places.weight) as persons,
        sum(cells.cell_key * places.weight) as cell_key
    from analysis.event_cells as cells
    inner join analysis.event_periods as periods using (event, year)
    inner join analysis.geographies as places using (run, part)
    group by all
),

by_band as (
    -- Each cell counts in its own group, its broad group and ALL; and in its own sex and ALL.
    select
        run, event, first_year, last_year, geography, area, area_name, levels.level, band,
        case levels.level when 'group' then ethnic_group when 'broad' then broad_group else 'ALL' end as ethnic_group,
        case when copies.for_everyone then 'ALL' else sex end as sex,
        sum(events) as events, sum(persons) as persons, sum(cell_key) as cell_key
    from pooled
    cross join (values ('group'), ('broad'), ('all')) as levels (level)
    {{ and_everyone() }}
    where levels.level <> 'broad' or broad_group <> pooled.ethnic_group
    group by all
),

aged as (
    select
        *,
        {{ with_unknown_ages("events", "of_group") }} as aged_events,
        sum(events) filter (where ethnic_group is null and level = 'group') over of_place as unstated,
        sum(cell_key) filter (where ethnic_group is null and level = 'group') over of_place as unstated_key
    from by_band
    window
        of_place as (partition by {{ place_and_period() }}, sex),
        of_group as (partition by {{ place_and_period() }}, sex, level, ethnic_group)
),

with_unstated as (
    -- The unstated of each band go to the groups as the stated do, or by population where none is stated.
    select
        *,
        coalesce(sum(aged_events) filter (where ethnic_group is null and level = 'group') over of_band, 0)
        * (level <> 'all')::integer as aged_unstated,
        coalesce(
            aged_events
            / nullif(sum(aged_events) filter (where ethnic_group is not null and level = 'group') over of_band, 0),
            persons / nullif(sum(persons) filter (where level = 'all') over of_band, 0)
        ) as share_of_unstated
    from aged
    window of_band as (partition by {{ place_and_period() }}, sex, band)
),

reference_cells as (
    select
        run, event, periods.first_year, periods.last_year, cells.band,
        case when copies.for_everyone then 'ALL' else cells.sex end as sex,
        sum(cells.events) as events, sum(cells.events * (cells.ethnic_group is not null)::integer) as stated,
        sum(cells.persons) as persons, sum(cells.cell_key) as all_key,
        sum(cells.cell_key * (cells.ethnic_group is not null)::integer) as stated_key
    from analysis.event_cells as cells
    inner join analysis.event_periods as periods using (event, year)
    {{ and_everyone() }}
    group by all
),

reference as (
    -- The rates of all the areas covered. A group is set against the stated events, or every group would look low.
    select
        run, event, first_year, last_year, sex, band,
        {{ with_unknown_ages("events", "of_sex") }} / nullif(persons, 0) as all_rate,
        {{ with_unknown_ages("stated", "of_sex") }} / nullif(persons, 0) as stated_rate,
        sum(events) over of_sex as all_events, sum(all_key) over of_sex as all_key,
        sum(stated) over of_sex as stated_events, sum(stated_key) over of_sex as stated_key
    from reference_cells
    window of_sex as (partition by run, event, first_year, last_year, sex)
),

standard as (
    select
        *,
        standard / sum(standard) over of_event as weight,
        count(*) over of_event as bands
    from (select distinct run, event, band, standard from analysis.event_bands)
    window of_event as (partition by run, event)
),

ranges as (
    -- A model's errors last, so they do not cancel over the years.
    select
        {{ place_and_period() }}, level, ethnic_group, slice,
        sum(lower_95) / nullif(sum(persons), 0) as fewer, sum(upper_95) / nullif(sum(persons), 0) as more
    from analysis.event_denominators
    inner join analysis.event_periods using (event, year)
    group by all
),

compared as (
    select
        cells.*, standard.weight, standard.bands,
        case when level = 'all' then reference.all_rate else reference.stated_rate end * persons as due,
        case when level = 'all' then reference.all_events else reference.stated_events end as reference_events,
        case when level = 'all' then reference.all_key else reference.stated_key end as reference_key,
        {{ slice_of("band") }} as slice
    from with_unstated as cells
    left join standard using (run, event, band)
    left join reference using (run, event, first_year, last_year, sex, band)
    where ethnic_group is not null and sex is not null
),

summed as (
    select
        {{ place_and_period() }}, area_name, level, ethnic_group, sex,
        sum(events) as observed,
        sum(persons) as person_years,
        coalesce(sum(events) filter (where band is null), 0) as unknown_age,
        case when level <> 'all' then coalesce(max(unstated), 0) end as unstated,
        max(bands) as age_bands,
        -- A rate in a band of less than one person would swamp the rest.
        count(*) filter (where persons >= 1) = max(bands)
        and coalesce(sum(persons) filter (where band is null), 0) = 0 as has_every_band,
        sum(weight * aged_events / nullif(persons, 0)) as direct,
        sum(weight ** 2 * aged_events / nullif(persons, 0) ** 2) as variance,
        sum(weight * aged_unstated * share_of_unstated / nullif(persons, 0)) as if_shared,
        sum(weight * aged_unstated / nullif(persons, 0)) as if_all,
        case when coalesce(sum(persons) filter (where band is null), 0) = 0 then sum(due) end as expected,
        max(reference_events) as reference_observed,
        [sum(cell_key), max(unstated_key), max(reference_key)] as cell_keys,
        -- Each age counts by the events that are due at it, or by its people if the events have no ages.
        coalesce(sum(fewer * due) / nullif(sum(due), 0), sum(fewer * persons) / nullif(person_years, 0))
            as population_lower,
        coalesce(sum(more * due) / nullif(sum(due), 0), sum(more * persons) / nullif(person_years, 0))
            as population_upper
    from compared
    left join ranges using ({{ place_and_period() }}, level, ethnic_group, slice)
    group by {{ place_and_period() }}, area_name, level, ethnic_group, sex
),

whole as (
    select run, event, periods.first_year, periods.last_year, places.geography, places.area
    from analysis.event_places as places
    inner join analysis.event_periods as periods using (event, year)
    group by all
    having count(*) = periods.last_year - periods.first_year + 1
),

rated as (
    select
        summed.*,
        -- Under ten events, Dobson's limits do not hold, and official statistics give no such rate.
        case when has_every_band and observed > 10 - 1e-9 then 1e5 * direct end as direct_rate,
        1e5 * sqrt(variance / nullif(observed, 0)) as each_event
    from summed
    semi join whole using ({{ place_and_period() }})
    inner join analysis.event_kinds as kinds using (event)
    where list_contains(kinds.sexes, sex) and person_years > 0
)

select
    run,
    event,
    first_year,
    last_year,
    geography,
    area,
    area_name,
    level,  -- group, broad for a broad group that holds several, or all
    ethnic_group,  -- The group's code, or ALL for everyone, whether or not they stated a group
    sex,  -- F, M, or ALL for everyone, whether or not their sex is known
    observed,  -- Events
    person_years,  -- The people at risk at each mid-year, added over the years
    {{ rates_and_limits() }},
    {{ moved_by_population() }},
    unstated,  -- Events of the place and sex with no stated group, which are in no group's rate
    direct_rate + 1e5 * if_shared as direct_if_shared,  -- The direct rate, if those divide as the stated do
    direct_rate + 1e5 * if_all as direct_if_all,  -- The direct rate, if those were all of this group
    unknown_age,  -- Events of no known age, which are spread over the ages of the others
    age_bands,  -- The bands that were standardised over; the standard has 19
    reference_observed,  -- The events from which the expected rates come
    cell_keys  -- Those of observed, unstated and reference_observed, for analysis.published_rates
from rated
