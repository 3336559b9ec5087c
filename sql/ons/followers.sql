-- Arrivals from other areas once a scenario has changed the departures: each group's rise or fall with its
-- movers, most at the sexes and ages that changed.
-- grain: area, ethnic_group, sex, band
with changed as (
    select
        area, ethnic_group, sex, band, movers.internal_out as fitted,
        movers.internal_out * {{ ratio("sum(outflows.internal_out)", "leavers.internal_out") }} as changed
    from ons.outflows as outflows
    inner join ons.leavers as leavers using (area, ethnic_group, sex, band)
    inner join ons.movers as movers using (area, ethnic_group, sex, band)
    group by area, ethnic_group, sex, band, movers.internal_out, leavers.internal_out
),

by_band as (
    select ethnic_group, sex, band, {{ ratio("sum(changed)", "sum(fitted)", otherwise=1) }} as factor
    from changed
    group by ethnic_group, sex, band
),

by_group as (
    select ethnic_group, arrivals.internal_in * {{ ratio("sum(changed)", "sum(fitted)", otherwise=1) }} as internal_in
    from changed
    inner join (select ethnic_group, sum(internal_in) as internal_in from ons.incomers group by all) as arrivals
        using (ethnic_group)
    group by ethnic_group, arrivals.internal_in
)

select area, ethnic_group, sex, band, internal_in
from ({{ constrain(
    with_evidence("ons.incomers", "internal_in", ["by_band"]), "internal_in", to="by_group", by="ethnic_group"
) }})
