-- Where the fit of P(group | birthplace) starts, and what it is drawn towards: the mix of all residents.
-- grain: pool, ethnic_group
select pools.pool, groups.ethnic_group, groups.national_share as probability
from (select distinct pool from base.birthplaces) as pools
cross join (select distinct ethnic_group, national_share from base.group_totals) as groups
