-- Each cohort's people at the end of the year.
-- materialized: {{ step_kind() }}
select cell, cohort, ending as persons from ethpop.projected
