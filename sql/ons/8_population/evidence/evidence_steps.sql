-- This year's step in the log of each group's share, at each age. Every series speaks for its own ages. Children also
-- imply brothers, sisters and parents, by ref.evidence_reach, and less so for a group that has few children in the
-- source. Series that speak for the same people are averaged. Where none does, part of the mean step goes on, and
-- fades.
--
-- For example, pupils give a step of 0.02, so their parents take 0.9 of it. A band with no evidence, whose steps came
-- to 0.08 in 4 years, takes 0.08 / 4 x 0.6 x 0.8 = 0.0096.
-- grain: area, ethnic_group, sex, from_age
-- needs: base.evidence_counts, ons.evidence_years
-- seed: rates.no_evidence
with bands as (
    select sex, reach.age as from_age, least(reach.age_to, {{ max_age }}) as to_age, reach.* exclude (age, age_to)
    from ref.evidence_reach as reach
    inner join base.ages as ages using (age)
),

reaches as (
    select
        source, series, sex, from_age,
        greatest(least(age_to, to_age) - greatest(age, from_age) + 1, 0) / (to_age - from_age + 1)
        * coalesce(counted_sex = sex::varchar, true)::integer as own,
        case
            when own > 0 then 1
            when age_to = 0 then from_infants
            when age_to < {{ adult_age }} then from_children
            else 0
        end as reach
    from (select distinct source, series, age, age_to, counted_sex from ons.evidence_signals) as series
    cross join bands
),

heard as (
    -- What a series counts outweighs what another implies.
    select
        area, ethnic_group, sex, from_age,
        {{ ratio(
            "sum(weight * (own + reach / 10) * if(own > 0, 1, reach * speaks_for) * step)",
            "sum(weight * (own + reach / 10))",
        ) }} as step
    from ons.evidence_signals
    inner join reaches using (source, series)
    where reach > 0
    group by all
),

steps as (
    select
        area, ethnic_group, sex, from_age, bands.to_age, bands.are_mothers,
        coalesce(earlier.total, 0) as earlier_total,
        if(heard.step is null, coalesce(earlier.faded, 1) * {{ evidence_fade }}, 1) as faded,
        coalesce(earlier.total, 0) + coalesce(heard.step, 0) as total,
        if(heard.step is null, coalesce(earlier.years, 0), {{ year }} - {{ base_year }}) as years,
        heard.step as heard
    from ons.group_mix
    cross join bands
    left join heard using (area, ethnic_group, sex, from_age)
    left join previous.evidence_steps as earlier using (area, ethnic_group, sex, from_age)
)

select
    * exclude (heard),
    -- A step beyond the usual drift was a single event, such as a resettlement scheme, and that part does not go on.
    coalesce(heard, {{ evidence_lead }} * faded * least(
        greatest({{ ratio("total", "years") }}, -{{ evidence_drift }}), {{ evidence_drift }}
    )) as step
from steps
