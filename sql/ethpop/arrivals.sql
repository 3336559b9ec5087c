-- Everyone who arrives in each area from the rest of the country: from the run's other areas, and from outside
-- it. In a held year movers are redirected to meet the official totals, and still balance in every cohort.
-- source: Wohland and others (2010), equation 4.26
-- materialized: {{ step_kind("internal_in") }}
with {% if is_held() %}redirected as (
    select national_cohort, sum(moves.moved_in * (1 - areas.kept)) as persons
    from ethpop.moves as moves
    inner join ethpop.redirection as areas using (area)
    group by all
),

placed as not materialized (
    select moves.* replace (moves.moved_in * areas.kept + redirected.persons * areas.share as moved_in)
    from ethpop.moves as moves
    inner join ethpop.redirection as areas using (area)
    inner join redirected using (national_cohort)
),

{% endif %}together as not materialized (
    select *, moved_in + incomers as arrivals from {{ "placed" if is_held() else "ethpop.moves" }}
)

select * from {{ with_changes("together", "arrivals", "internal_in", age="cohort") }}
