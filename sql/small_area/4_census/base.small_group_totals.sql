-- Each area's people of each group at the start.
-- grain: area, ethnic_group
select area, ethnic_group, sum(persons) as persons from base.small_seed group by all
