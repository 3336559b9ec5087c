-- The smallest pieces of ground that the lookups tell apart, with the output area, LSOA and MSOA that hold each, at
-- both censuses. An LSOA that was split in two is two pieces. Where the lookups leave a choice, `share` divides a piece
-- equally among the areas that could hold it.
-- grain: piece, code
with wider as (
    select wider_code as code from base.small_nesting
    union
    select place as code from base.small_lookups where geography = 'ward'
),

pieces as (
    select former_code || ' ' || code as piece, unnest([former_code, code]) as code
    from base.small_changes as changes
    where changes.code not in (from wider) and changes.former_code not in (from wider)
    union
    select code as piece, code
    from base.small_codes
    where code not in (from wider union select unnest([former_code, code]) from base.small_changes)
),

held as (
    select piece, code, codes.level, unnest(['former', 'latest']) as era, codes.is_former, codes.is_latest
    from (
        select piece, code from pieces
        union
        select pieces.piece, nesting.wider_code as code
        from pieces
        inner join base.small_nesting as nesting using (code)
    ) as holders
    inner join base.small_codes as codes using (code)
),

known as (select piece, code, level, era from held where if(era = 'former', is_former, is_latest)),

-- A piece whose MSOA is known at one census only is in those that overlap it at the other.
in_each_era as (
    select * from known
    union
    select held.piece, others.other as code, held.level, held.era
    from held
    anti join known using (piece, level, era)
    inner join (
        select code, former_code as other from base.small_changes
        union all
        select former_code as code, code as other from base.small_changes
    ) as others on held.code = others.code
)

select piece, code, max(share) as share
from (select piece, code, 1 / count(*) over (partition by piece, level, era) as share from in_each_era)
group by all
