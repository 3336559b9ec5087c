-- Deaths, wherever they happen, among those who began the year in each cell. The rest are its total survivors.
-- source: Wohland and others (2010), equations 4.11 to 4.14
-- materialized: {{ step_kind("mortality") }}
with expected as not materialized (
    select *, if(dying < 0, 0, persons * dying) as dead from ethpop.at_risk
)

select *, {{ at_most("dead", "persons") }} as deaths, persons - deaths as survivors
from {{ with_changes(held_to("expected", "dead", "deaths"), "dead", "mortality", age="cohort") }}
