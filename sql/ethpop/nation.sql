-- All areas together, by group, sex and cohort. Each area draws on the residents of all the others, and
-- `balance` scales what they draw to the number who leave. Movers whom no other area draws stay where they are.
-- source: Wohland and others (2010), section 5.2.4
-- grain: national_cohort
-- checks: non_negative(balance)
{% set pooled = "sum(%s) over (partition by ethnic_group)" if balance == "group" else "%s" %}
with sums as (
    select
        national_cohort{{ ", ethnic_group" if balance == "group" }},
        sum(residents) as nation,
        sum(leavers) as leavers,
        nation * sum(arriving) - sum(arriving * {{ already_there("residents") }}) as drawn
    from ethpop.leavers
    group by all
),

totals as (
    -- A held year has no more moves than were recorded, even if a scenario changes its leavers.
    select
        any_value(series.moves) as moves,
        sum(series.internal_in) as arrivals,
        {% if is_held() %}
        if(exists (select 1 from ethpop.official), (select sum(leavers) from sums), sum(series.internal_out)) as leavers
        {% else %}
        sum(series.internal_out) as leavers
        {% endif %}
    from rates.migration_series as series
    where series.year = {{ series_year() }}
),

shares as (
    select
        {{ ratio("least(moves, leavers)", "leavers", otherwise=1) }} as staying_share,
        1 - {{ ratio("least(moves, leavers)", "arrivals") }} as outside_share
    from totals
)

select
    national_cohort, nation, staying_share, outside_share,
    {{ ratio("staying_share * " ~ pooled % "leavers", pooled % "drawn") }} as balance,
    if({{ pooled % "drawn" }} > 0, 0, staying_share) as undrawn_share
from sums
cross join shares
