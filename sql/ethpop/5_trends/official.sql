-- The year's official components. A free year has no rows. A held one past the end of the table has NULLs, except that
-- births follow the infants of an official projection.
-- grain: area
select
    area, coalesce(official.births, followed.births) as births, deaths, internal_in, internal_out, international_in,
    international_out
from base.areas
left join (select * from base.components where year = {{ year }} and not held) as official using (area)
left join ethpop.followed_births as followed using (area)
where {{ is_held() }}
