-- Where each group's immigrants settle: where the census found its recent immigrants. Without that table, they
-- settle among its young adults, and at other ages a group counts for more or less as it does in the nation, so
-- that an old group's immigrants are older. These are weights, which ons.immigrants scales to each area's flow.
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

as_counted as (
    -- An area where the census found few is drawn towards its young adults.
    select
        area, ethnic_group,
        coalesce(counted.persons, 0) + {{ mover_prior }} * local.settlers / sum(local.settlers) over by_area as persons
    from local
    left join rates.census_immigrants as counted using (area, ethnic_group)
    window by_area as (partition by area)
    qualify sum(counted.persons) over by_area > 0
),

seed as (
    select
        area, ethnic_group, by_age.sex, by_age.band,
        coalesce(as_counted.persons, local.settlers * by_age.weight * coalesce(settlement.factor, 1))
        * coalesce(moving.factor, 1) * coalesce(records.factor, 1) as international_in
    from local
    inner join by_age using (ethnic_group)
    left join as_counted using (area, ethnic_group)
    left join rates.settlement as settlement using (area, ethnic_group)
    left join ons.recorded_arrivals as records using (area, ethnic_group)
    left join rates.moving_ages as moving using (ethnic_group, sex, band)
)

select * from {{ with_evidence("seed", "international_in", immigrant_evidence) }}
