-- Those who leave each area for the rest of the country, among its residents who survive within the country.
-- source: Wohland and others (2010), equation 4.25
-- materialized: {{ step_kind("internal_out") }}
with expected as not materialized (
    select *, residents * leaving as departing from ethpop.emigrants
)

select *, {{ at_most("departing", "residents") }} as leavers
from {{ with_changes(held_to("expected", "departing", "internal_out"), "departing", "internal_out", age="cohort") }}
