-- Where each group's leavers are sought: wherever its members live, at the ages at which people leave.
-- grain: area, ethnic_group, sex, band
select area, ethnic_group, sex, band, sum(internal_out) as internal_out, sum(international_out) as international_out
from ons.expected_leavers
group by all
