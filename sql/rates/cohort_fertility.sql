-- Births in the first year to a woman of each period-cohort, from the rates of the two ages that she lives.
-- source: Wohland and others (2010), equation 4.5
-- grain: cell
select women.cell, women.local_cohort, area, ethnic_group, cohort, women.persons, cohorts.rate
from ({{ by_cohort("rates.local_fertility", "rate", ["area", "ethnic_group"]) }}) as cohorts
inner join base.start_cohorts as women using (area, ethnic_group, cohort)
where women.sex = 'F' and women.cohort between 10 and 50
