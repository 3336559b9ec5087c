-- Each cohort at the end of the year: its survivors, less emigrants and leavers, plus arrivals and immigrants.
-- Immigrants are a flow, and none of them dies in the year of coming.
-- source: Wohland and others (2010), equation 4.27 and section 5.2.5
-- materialized: {{ step_kind("international_in") }}
select
    *,
    survivors - emigrants - leavers + arrivals + immigrants as unfloored,
    {{ floored("unfloored") }} as ending
from {{ with_changes(
    held_to("ethpop.arrivals", "immigrants", "international_in"), "immigrants", "international_in", age="cohort"
) }}
