-- Where each group's immigrants settle: among its young adults. At other ages, a group counts for more or
-- less as it does in the nation, so that an old group's immigrants are older.
-- source: ONS (2011), International migration
-- grain: area, ethnic_group, sex, band
with national as (
    select ethnic_group, sum(settlers) + 1 as settlers from ons.residents group by all
),

local as (
    select
        area, ethnic_group,
        sum(residents.settlers)
        + {{ arrival_prior }} * national.settlers / (select sum(settlers) from national) as settlers
    from ons.residents as residents
    inner join national using (ethnic_group)
    group by area, ethnic_group, national.settlers
),

by_age as (
    select ethnic_group, sex, band, (sum(residents.persons) + 1) / national.settlers as weight
    from ons.residents as residents
    inner join national using (ethnic_group)
    group by ethnic_group, sex, band, national.settlers
),

seed as (
    select local.area, ethnic_group, by_age.sex, by_age.band, local.settlers * by_age.weight as international_in
    from local
    inner join by_age using (ethnic_group)
)

select area, ethnic_group, sex, band, international_in
from ({{ constrain("seed", "international_in", to="ons.migrants_by_band", by=["area", "sex", "band"]) }})
