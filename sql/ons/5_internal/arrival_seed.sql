-- Where the fit of arrivals starts: each area's pull, with each group at its own ages.
-- grain: area, ethnic_group, sex, band
select area, ethnic_group, sex, band, pull.internal_in * coalesce(ages.factor, 1) as internal_in
from ons.arrival_pull as pull
left join ons.arrival_ages as ages using (ethnic_group, sex, band)
