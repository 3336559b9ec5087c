-- Emigrants who survive the year. They are at risk in the country for half of it, so their rate is multiplied
-- by the square root of the chance of surviving. As flows (EF), they are scaled to each area's assumed total.
-- source: Wohland and others (2010), equations 4.18 and 4.19, and section 8
-- materialized: {{ step_kind("international_out", scaled=emigration == "flows") }}
{% set totals = scaled_by_area("expected", "emigrating", "ethpop.area_trend", "emigrants") if emigration == "flows"
    else held_to("expected", "emigrating", "international_out") %}
with expected as not materialized (
    select *, emigration * sqrt(persons * {{ floored("survivors") }}) as emigrating from ethpop.deaths
)

select
    *,
    {{ at_most("emigrating", "survivors") }} as emigrants,
    {{ floored("survivors - emigrants") }} as residents
from {{ with_changes(totals, "emigrating", "international_out", age="cohort") }}
