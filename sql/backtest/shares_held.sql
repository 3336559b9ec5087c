-- The first baseline: each area keeps the mix of groups that the base census found.
-- grain: area, ethnic_group
select census.area, groups.scored_group as ethnic_group, sum(census.persons) as persons
from backtest.censuses as census
inner join backtest.groups as groups using (classification, ethnic_group)
where census.role = 'base' and groups.scored_group is not null
group by all
