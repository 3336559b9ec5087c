{# Byar's 95% limits for a Poisson count: Breslow and Day (1987). #}
{% macro byar_lower(count) %}
case
    when {{ count }} > 0
        then greatest({{ count }} * (1 - 1 / (9 * {{ count }}) - 1.959963984540054 / (3 * sqrt({{ count }}))) ** 3, 0)
    else {{ count }}
end
{% endmacro %}


{% macro byar_upper(count) %}
({{ count }} + 1) * (1 - 1 / (9 * ({{ count }} + 1)) + 1.959963984540054 / (3 * sqrt({{ count }} + 1))) ** 3
{% endmacro %}


{# The columns of the three measures, from `observed`, `person_years`, `expected`, `direct_rate`, and `each_event`,
   the root of that rate's variance for each event. Dobson's limits are those of the count, on the rate's scale. #}
{% macro rates_and_limits(widening=1) %}
{% set down = widening ~ " * (" ~ byar_lower("observed") ~ " - observed)" %}
{% set up = widening ~ " * (" ~ byar_upper("observed") ~ " - observed)" %}
    1e5 * observed / person_years as crude_rate,  -- Events a year per 100,000 people
    1e5 * (observed + {{ down }}) / person_years as crude_lower,  -- Its lower 95% limit, by Byar's method
    1e5 * (observed + {{ up }}) / person_years as crude_upper,  -- Its upper 95% limit
    direct_rate,  -- Events a year per 100,000 people of the standard's ages; NULL under ten events
    case
        when direct_rate is not null then greatest(direct_rate + each_event * {{ down }}, 0)
    end as direct_lower,  -- Its lower 95% limit, by Dobson's method
    direct_rate + each_event * {{ up }} as direct_upper,  -- Its upper 95% limit
    expected,  -- Events, if each age had the rate of all the areas covered
    100 * observed / nullif(expected, 0) as indirect_ratio,  -- Observed per 100 expected
    100 * (observed + {{ down }}) / nullif(expected, 0) as indirect_lower,  -- Its lower 95% limit, by Byar's method
    100 * (observed + {{ up }}) / nullif(expected, 0) as indirect_upper
{% endmacro %}


{% macro moved_by_population() %}
    population_lower,  -- The bottom of the population's 95% range, over its estimate. Divide any rate by it
    population_upper,  -- The top of that range, likewise. Both are NULL for ALL, which is taken as known
    direct_rate / population_upper as direct_if_more,  -- The direct rate, at the top of that range
    direct_rate / nullif(population_lower, 0) as direct_if_fewer
{% endmacro %}


{# The events of a band, with its part of those in `window` whose band is not known. NULL if none is known. #}
{% macro with_unknown_ages(events, window) %}
case
    when band is null then null
    when sum({{ events }}) over {{ window }} = 0 then 0
    else {{ events }} * sum({{ events }}) over {{ window }}
        / nullif(sum({{ events }}) filter (where band is not null) over {{ window }}, 0)
end
{% endmacro %}


{% macro place_and_period() %}
run, event, first_year, last_year, geography, area
{% endmacro %}


{# The share of the ages from `age` up to `age_end` of `table` that lie in a row of `bands`. #}
{% macro share_in_band(table) %}
(least({{ table }}.age_end, bands.band_end) - greatest({{ table }}.age, bands.band))
/ ({{ table }}.age_end - {{ table }}.age)
{% endmacro %}


{# A count moved by up to 4 either way, small moves being likeliest, and rounded to 5. NULL if it is under 10 before
   or after. The digits of `key` are the two draws. #}
{% macro protected_count(count, key) %}
case
    when {{ count }} > 10 - 1e-6
        then nullif(greatest(5 * round(({{ count }} + 4 * ({{ key }} % 1 - {{ key }} * 997 % 1)) / 5), 5), 5)
end
{% endmacro %}


{# The move and the rounding add to a count's variance, and so to the width of its limits. #}
{% macro widening_for_protection() %}
sqrt(1 + (4 ** 2 / 6 + 5 ** 2 / 12) / observed)
{% endmacro %}


{# The nearest of a fixed ladder of values, each higher than the last by the fraction `step`. #}
{% macro blurred(value, step) %}
case when {{ value }} > 0 then exp(round(ln({{ value }}) / ({{ step }})) * {{ step }}) else {{ value }} end
{% endmacro %}


{# The ages that have a range of their own, by their first. #}
{% macro slice_of(age) %}
case when {{ age }} < 16 then 0 when {{ age }} < 65 then 16 when {{ age }} >= 65 then 65 else -1 end
{% endmacro %}
