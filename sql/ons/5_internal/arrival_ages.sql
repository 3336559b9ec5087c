-- The factor that gives the arrivals of each sex and age band the groups of its leavers, since they are the same
-- people. Without it, students who leave the shires would arrive in the cities as other groups. Each of four rounds
-- scales the weighed pull to every area's arrivals, and corrects the factors by what that gives.
--
-- For example, the pull has X and Y alike among students, but three quarters of the students who leave home are X. The
-- factors are 1.5 and 0.5.
-- grain: ethnic_group, sex, band
-- needs: own_moving_ages
-- checks: non_negative(factor)
with recursive leaving as (select ethnic_group, sex, band, sum(internal_out) as persons from ons.leavers group by all),

rounds as (
    select ethnic_group, sex, band, 1::double as factor, 0 as round from leaving
    union all (
        with weighed as (
            select area, ethnic_group, sex, band, pull.internal_in * last.factor as internal_in
            from ons.arrival_pull as pull
            inner join (from rounds where round < 4) as last using (ethnic_group, sex, band)
        ),

        arriving as (
            select ethnic_group, sex, band, sum(internal_in) as persons
            from ({{ constrain("weighed", ["internal_in"], to="ons.migrants_by_band", by=["area", "sex", "band"]) }})
            group by all
        )

        select
            ethnic_group, sex, band,
            -- The sliver keeps a group that has no leavers able to arrive.
            last.factor * {{ ratio(
                "(leaving.persons + 1e-6) * sum(arriving.persons) over movers",
                "(arriving.persons + 1e-6) * sum(leaving.persons) over movers", otherwise=1,
            ) }} as factor,
            last.round + 1 as round
        from rounds as last
        inner join arriving using (ethnic_group, sex, band)
        inner join leaving using (ethnic_group, sex, band)
        window movers as (partition by sex, band)
    )
)

select ethnic_group, sex, band, factor from rounds where round = 4
