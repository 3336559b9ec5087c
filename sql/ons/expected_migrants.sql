-- Migrants of all groups by sex and age, before the mid-year estimate is consulted: the regional pattern,
-- tilted as in earlier years, and scaled to the area's official flows.
-- grain: area, sex, age
with tilted as (
    select
        area, sex, age, earlier.tilt, risk.at_risk - risk.deaths as survivors,
        pattern.internal_in_share * earlier.tilt as internal_in,
        pattern.international_in_share * earlier.tilt as international_in,
        greatest(survivors, 0) * pattern.internal_out_probability / earlier.tilt as internal_out,
        greatest(survivors, 0) * pattern.international_out_probability / earlier.tilt as international_out
    from ons.death_risk as risk
    inner join rates.migration as pattern using (area, sex, age)
    inner join previous.age_tilt as earlier using (area, sex, age)
),

scaled as (
    {{ constrain_each(
        "tilted", ["internal_in", "internal_out", "international_in", "international_out"], to="ons.official", by="area"
    ) }}
)

select scaled.*, cells.control
from scaled
left join (select * from base.control_cells where year = {{ year }}) as cells using (area, sex, age)
