-- The population as the components leave it, once any evidence of change has moved people between groups.
-- grain: area, ethnic_group, sex, age
-- materialized: view
select area, ethnic_group, sex, age, control, steered as persons from ons.evidence
union all
select area, ethnic_group, sex, age, control, persons from ons.unconstrained where not exists (from ons.evidence)
