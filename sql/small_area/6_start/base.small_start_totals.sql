-- Each area's sexes and bands at the start.
-- grain: area, sex, age
select shares.area, district, sex, age, shares.share * parent.persons as persons
from base.small_age_shares as shares
inner join base.small_parent_totals as parent using (year, district, sex, age)
where year = {{ base_year }}
