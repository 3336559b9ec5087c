-- The rows of analysis.standardised_rates, fit to publish. Under ten events, a row has no figures. Any other count is
-- moved a little at random and rounded to five, and every rate and limit is worked again from that, so none tells more
-- than its count. Rounding alone would not do: enough rounded totals and spans of years fix a small count exactly.
-- The same events always get the same move, so asking twice gains nothing.
-- needs: input.events
-- grain: run, event, first_year, last_year, geography, area, ethnic_group, sex
with protected as (
    select
        *,
        {{ protected_count("observed", "cell_keys[1]") }} as shown,
        {{ protected_count("unstated", "cell_keys[2]") }} as shown_unstated,
        {{ protected_count("reference_observed", "cell_keys[3]") }} as shown_reference
    from analysis.standardised_rates
),

reworked as (
    -- The weight of an average event depends on the events' ages, so it is kept only to about one part in their number.
    select
        run, event, first_year, last_year, geography, area, area_name, level, ethnic_group, sex, person_years,
        age_bands, shown_unstated, shown_reference,
        shown as observed,
        {{ blurred("population_lower", 0.002) }} as population_lower,
        {{ blurred("population_upper", 0.002) }} as population_upper,
        shown * {{ blurred("direct_rate / protected.observed", "1 / shown") }} as direct_rate,
        {{ blurred(
            "(direct_upper - protected.direct_rate) / (" ~ byar_upper("protected.observed") ~ " - protected.observed)",
            "1 / shown"
        ) }} as each_event,
        shown_reference * {{ blurred("expected / reference_observed", "1 / shown") }} as expected,
        shown_unstated * {{ blurred("(direct_if_shared - protected.direct_rate) / unstated", 0.1) }} as if_shared,
        shown_unstated * {{ blurred("(direct_if_all - protected.direct_rate) / unstated", 0.1) }} as if_all
    from protected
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
    observed,  -- Events, protected; NULL if under ten, or close to it
    person_years,
    {{ rates_and_limits(widening=widening_for_protection()) }},
    {{ moved_by_population() }},
    shown_unstated as unstated,  -- Events of the place and sex with no stated group, protected likewise
    direct_rate + if_shared as direct_if_shared,
    direct_rate + if_all as direct_if_all,
    null::double as unknown_age,  -- Not published
    age_bands,
    shown_reference as reference_observed  -- The events from which the expected rates come, protected likewise
from reworked
