-- Migrants of all groups by sex and age in a projected year. People leave at the projected rates, and emigrants meet
-- the national total if one is assumed. Arrivals of each sex and age rise and fall with the leavers of all areas.
--
-- For example, an area drew 30 of a cohort when 100 of it left all areas. If 150 now leave, it draws 45.
-- grain: area, sex, age
-- needs: ons.projected
with leaving as (
    select
        survivors.*, earlier.tilt, projected.internal_in as usual_in, projected.internal_out as usual_out,
        main.internal_in as main_in, main.internal_out as main_out, projected.international_in,
        survivors.survivors * projected.leaving as internal_out,
        survivors.survivors * projected.emigrating as international_out
    from ons.survivors as survivors
    inner join ons.projected as projected using (area, sex, age)
    inner join previous.age_tilt as earlier using (area, sex, age)
    inner join ons.main_streams as main using (area)
),

cohorts as (
    select sex, age, {{ ratio("sum(internal_out)", "sum(usual_out)", otherwise=1) }} as change
    from leaving
    group by sex, age
),

drawn as (select leaving.*, usual_in * cohorts.change as drawn from leaving inner join cohorts using (sex, age)),

scales as (
    -- Moves among the run's areas cancel, if the streams say which they are. Otherwise the trend's balance is kept.
    select
        if(exists (from base.streams), 1, sum(usual_in) / nullif(sum(usual_out), 0))
        * sum(internal_out * main_out) / nullif(sum(drawn * main_in), 0) as arrivals,
        (select emigrants from rates.migration_path where year = {{ year }})
        / nullif(sum(international_out), 0) as emigrants
    from drawn
)

select
    area, sex, age, control, survivors, special, tilt,
    drawn * coalesce(scales.arrivals, 1) as internal_in, international_in, internal_out,
    international_out * coalesce(scales.emigrants, 1) as international_out
from drawn
cross join scales
