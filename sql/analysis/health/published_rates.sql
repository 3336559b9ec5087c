-- The rows of analysis.standardised_rates, fit to publish. Under ten events, a row has no figures. Any other count is
-- rounded down to a multiple of five, and every rate and limit is worked again from the middle of those five numbers.
-- So a total, a rate or a span of years tells no more than its rounded count, and none gives a small one away.
-- needs: input.events
-- grain: run, event, first_year, last_year, geography, area, ethnic_group, sex
with middles as (
    select
        *,
        {{ rounded_count("observed") }} + 2 as middle,
        {{ rounded_count("unstated") }} + 2 as middle_unstated,
        {{ rounded_count("reference_observed") }} + 2 as middle_reference
    from analysis.standardised_rates
),

reworked as (
    -- The weight of an average event depends on the events' ages, so it is kept only to about one part in their number.
    select
        run, event, first_year, last_year, geography, area, area_name, level, ethnic_group, sex, person_years,
        age_bands, middle_unstated, middle_reference, unknown_age,
        middle as observed,
        {{ blurred("population_lower", 0.01) }} as population_lower,
        {{ blurred("population_upper", 0.01) }} as population_upper,
        middle * {{ blurred("direct_rate / middles.observed", "1 / middle") }} as direct_rate,
        {{ blurred(
            "(direct_upper - middles.direct_rate) / (" ~ byar_upper("middles.observed") ~ " - middles.observed)",
            "1 / middle"
        ) }} as each_event,
        middle_reference * {{ blurred("expected / reference_observed", "1 / middle") }} as expected,
        middle_unstated * {{ blurred("(direct_if_shared - middles.direct_rate) / unstated", 0.1) }} as if_shared,
        middle_unstated * {{ blurred("(direct_if_all - middles.direct_rate) / unstated", 0.1) }} as if_all
    from middles
)

select
    run,
    event,
    first_year,
    last_year,
    geography,
    area,
    area_name,
    level,
    ethnic_group,
    sex,
    observed - 2 as observed,  -- Events, rounded down to a multiple of five; NULL if under ten
    person_years,
    {{ rates_and_limits("reworked.observed") }},
    {{ moved_by_population() }},
    middle_unstated - 2 as unstated,  -- Events of the place and sex with no stated group, rounded likewise
    direct_rate + if_shared as direct_if_shared,
    direct_rate + if_all as direct_if_all,
    {{ rounded_count("unknown_age") }} as unknown_age,  -- Events of no known age, rounded likewise
    age_bands,
    middle_reference - 2 as reference_observed  -- The events from which the expected rates come, rounded likewise
from reworked
