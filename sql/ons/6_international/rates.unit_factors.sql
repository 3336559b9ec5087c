-- Before its first year, a run takes every group to emigrate as expected.
-- grain: ethnic_group
select ethnic_group, 1::double as factor from base.groups
