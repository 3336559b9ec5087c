-- The factor that gives the arrivals of each sex and age band the groups of its leavers, since they are the same
-- people. Without it, students who leave the shires would arrive in the cities as other groups. Each of four rounds
-- scales the weighed pull to every area's arrivals, and corrects the factors by what that gives.
--
-- For example, the pull has X and Y alike among students, but three quarters of the students who leave home are X. The
-- factors are 1.5 and 0.5.
-- grain: ethnic_group, sex, band
-- needs: own_moving_ages
-- checks: non_negative(factor)
with recursive rounds as (
    select ethnic_group, sex, band, sum(internal_out)::double as leavers, 1::double as factor, 0 as round
    from ons.leavers
    group by all
    union all (
        with weighed as (
            select area, last.*, pull.internal_in * last.factor as weight
            from ons.arrival_pull as pull
            inner join rounds as last using (ethnic_group, sex, band)
            where round < 4
        ),

        scales as (
            select area, sex, band, {{ ratio("totals.internal_in", "sums.weight") }} as scale
            from (select area, sex, band, sum(weight) as weight from weighed group by all) as sums
            inner join ons.migrants_by_band as totals using (area, sex, band)
        ),

        arriving as (
            select ethnic_group, sex, band, leavers, factor, round, sum(weight * scale) as arrivals
            from weighed
            inner join scales using (area, sex, band)
            group by all
        )

        select
            ethnic_group, sex, band, leavers,
            -- The sliver keeps a group that has no leavers able to arrive.
            factor * {{ ratio(
                "(leavers + 1e-6) * sum(arrivals) over movers", "(arrivals + 1e-6) * sum(leavers) over movers",
                otherwise=1,
            ) }} as factor,
            round + 1 as round
        from arriving
        window movers as (partition by sex, band)
    )
)

select ethnic_group, sex, band, factor from rounds where round = 4
