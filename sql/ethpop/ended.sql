-- Each cohort's people at the end of the year, worked out once for the two parts of the population.
select cell, cohort, ending as persons from ethpop.projected
