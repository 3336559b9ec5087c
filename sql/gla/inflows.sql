-- Those who arrive from the rest of the UK and from abroad: their shares, scaled to the area's own totals.
-- source: GLA (2017), Migration In - From UK; Migration In - From Overseas
-- grain: area, ethnic_group, sex, age
-- components: internal_in(internal_in); international_in(international_in)
-- notes: fell_back("Some people arrive where nobody is expected to, and take their area's mix of groups.",
--     "internal_in * internal_in_fell_back::integer + international_in * international_in_fell_back::integer",
--     where="internal_in_fell_back or international_in_fell_back")
with within_uk as ({{ to_adopted("gla.arriving", "internal_in", fallback="mix") }}),

abroad as ({{ to_adopted("within_uk", "international_in", fallback="mix") }})

select * exclude (mix)
from {{ with_changes(with_changes("abroad", "internal_in", "internal_in"), "international_in", "international_in") }}
