-- Emigrants, as rates (ER) or scaled to each area's assumed total (EF). The other survivors are its residents.
-- source: Wohland and others (2010), equations 4.18 and 4.19, and section 8
-- materialized: {{ step_kind("international_out") }}
with expected as not materialized (
    {% if emigration == "flows" %}
    select * replace (emigrating * emigrating_scale as emigrating)
    from ethpop.emigrating
    inner join ethpop.emigration_scales using (area)
    {% else %}
    select * from {{ held_to("ethpop.emigrating", "emigrating", "international_out") }}
    {% endif %}
)

select
    *,
    {{ at_most("emigrating", "survivors") }} as emigrants,
    {{ floored("survivors - emigrants") }} as residents
from {{ with_changes("expected", "emigrating", "international_out", age="cohort") }}
