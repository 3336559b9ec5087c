-- Where each group's emigrants are sought: wherever its members live, at the ages at which people emigrate.
-- grain: area, ethnic_group, sex, band
select area, ethnic_group, sex, band, sum(international_out) as international_out
from ons.expected_leavers
group by all
