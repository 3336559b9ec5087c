-- Those who leave for the rest of the UK and for abroad. Both are drawn from the same survivors, and each is
-- scaled to the area's own total.
-- source: GLA (2017), Migration Out - To UK; Migration Out - To Overseas
-- grain: area, ethnic_group, sex, age
-- components: internal_out(-internal_out); international_out(-international_out)
-- notes: fell_back("Some people leave where nobody is expected to, and are shared among the groups there.",
--     "internal_out * internal_out_fell_back::integer + international_out * international_out_fell_back::integer",
--     where="internal_out_fell_back or international_out_fell_back")
with expected as (
    select
        area, ethnic_group, sex, age, survivors,
        greatest(survivors, 0) * chances.internal_out as internal_out,
        greatest(survivors, 0) * chances.international_out as international_out,
        greatest(survivors, 1e-9) as present
    from gla.deaths
    inner join gla.leaving as chances using (area, ethnic_group, sex, age)
),

within_uk as ({{ to_adopted("expected", "internal_out", fallback="present") }}),

abroad as ({{ to_adopted("within_uk", "international_out", fallback="present") }})

select * exclude (present)
from {{ with_changes(
    with_changes("abroad", "internal_out", "internal_out"), "international_out", "international_out"
) }}
