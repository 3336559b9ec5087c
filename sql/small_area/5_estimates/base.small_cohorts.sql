-- The band in which the people of each band were some `years` before, or will be if that is negative. `stayers` is the
-- share of the band who were then in `former_age` and have not moved home between.
--
-- For example, those now aged 70 to 74 were 68 to 72 two years ago. At a 3% chance of moving, 0.97 x 0.97 of them have
-- stayed. Two fifths of those, 0.376 of the band, come from the band 65 to 69, and 0.565 from their own.
-- grain: years, age, former_age
with paths as (
    select
        spans.years::integer as years, bands.age, bands.width, singles.age as age_now,
        greatest(singles.age - spans.years, 0) as age_then
    from range({{ base_year - end_year }}, {{ end_year - base_year }} + 1) as spans (years)
    cross join (select distinct age, width from base.small_bands) as bands
    cross join unnest(range(bands.age, bands.age + bands.width)) as singles (age)
),

staying as (
    select paths.*, coalesce(product(1 - {{ moving_rate("lived.age") }}) filter (lived.age is not null), 1) as chance
    from paths
    left join range(300) as lived (age)
        on lived.age >= least(age_now, age_then) and lived.age < greatest(age_now, age_then)
    group by all
)

select years, age, {{ small_band("age_then") }}::integer as former_age, sum(chance / width) as stayers
from staying
group by all
