-- Where each year's fit of the arrivals' ages starts.
-- grain: ethnic_group, sex, band
select distinct ethnic_group, sex, band, 1.0::double as factor from base.groups cross join base.ages
