-- Arrivals in a free year, once a scenario has changed the leavers: each group's rise or fall with its leavers, most
-- at the sexes and ages that changed.
-- grain: area, ethnic_group, sex, band
-- needs: changes = internal_out
with changed as (
    select
        area, ethnic_group, sex, band, leavers.internal_out as fitted,
        leavers.internal_out * {{ ratio("sum(outflows.internal_out)", "factors.all_leavers") }} as changed
    from ons.outflows as outflows
    inner join ons.outflow_factors as factors using (area, ethnic_group, sex, band)
    inner join ons.leavers as leavers using (area, ethnic_group, sex, band)
    where not ({{ is_held() }} and exists (from ons.official))
    group by area, ethnic_group, sex, band, leavers.internal_out, factors.all_leavers
),

by_band as (
    select ethnic_group, sex, band, {{ ratio("sum(changed)", "sum(fitted)", otherwise=1) }} as factor
    from changed
    group by ethnic_group, sex, band
),

by_group as (
    select ethnic_group, arrivals.internal_in * {{ ratio("sum(changed)", "sum(fitted)", otherwise=1) }} as internal_in
    from changed
    inner join (select ethnic_group, sum(internal_in) as internal_in from ons.arrivals group by all) as arrivals
        using (ethnic_group)
    group by ethnic_group, arrivals.internal_in
),

following as (
    select area, ethnic_group, sex, band, arrivals.internal_in * by_band.factor as internal_in
    from ons.arrivals as arrivals
    inner join by_band using (ethnic_group, sex, band)
)

{{ constrain("following", ["internal_in"], to="by_group", by="ethnic_group") }}
