-- Who arrives in each area from the others, before the fit: the groups that the census's routes bring, or else groups
-- like its residents. Each pull that the run has then weighs them.
-- source: ONS (2011), Domestic Migration, the second and third steps
-- grain: area, ethnic_group, sex, band
with pulled as (
    select
        area, ethnic_group, sex, band,
        totals.internal_in * coalesce(routed.share, residents.share * coalesce(anchors.factor, 1))
        * coalesce(catchment.factor, 1) * coalesce(past.factor, 1) * coalesce(outside.factor, 1) as internal_in
    from ons.residents as residents
    inner join ons.migrants_by_band as totals using (area, sex, band)
    left join ons.anchors as anchors using (area, ethnic_group, sex, band)
    left join ons.routed_arrivals as routed using (area, ethnic_group, band)
    left join ons.catchment_pull as catchment using (area, ethnic_group, sex, band)
    left join ons.past_pull as past using (area, ethnic_group)
    left join rates.outside_pull as outside using (area, ethnic_group)
)

select * from {{ with_evidence("pulled", "internal_in", incomer_evidence) }}
