-- How strongly each area draws each group: the census's arrivals from other areas, over the number that the
-- group's ages and whereabouts alone would have brought. An area that the table lacks has no rows.
-- source: ONS (2011), Domestic Migration, the third step
-- grain: area, ethnic_group
-- needs: input.census_migrants
-- checks: non_negative(factor)
with leavers as (
    select
        area, ethnic_group, band,
        sum(census.persons * pattern.internal_out_probability * coalesce(propensities.factor, 1)) as persons
    from base.population as census
    inner join rates.migration as pattern using (area, sex, age)
    inner join base.ages using (sex, age)
    left join rates.leaving_propensities as propensities using (ethnic_group, sex, band)
    group by all
),

arrivals_by_band as (
    select pattern.area, ages.band, sum(pattern.internal_in_share) as share
    from rates.migration as pattern
    inner join base.ages as ages using (sex, age)
    group by all
),

expected as (
    select area, routed.ethnic_group, sum(arrivals_by_band.share * routed.mix) as mix
    from ({{ routed_mix("leavers", base_year) }}) as routed
    inner join arrivals_by_band using (area, band)
    group by all
),

counted as (
    select area, ethnic_group, sum(persons) as persons from base.census_streams where stream = 'areas' group by all
),

arrivals as (
    -- A small count is drawn towards the group's share of the area's residents.
    select
        area, ethnic_group, residents.mix + 1e-6 as resident,
        resident * (coalesce(counted.persons, 0) + {{ mover_prior }})
        {{ times_chance("arrivals", ["area", "ethnic_group"], "coalesce(counted.persons, 0) + " ~ mover_prior) }}
        / (resident * sum(counted.persons) over (partition by area) + {{ mover_prior }}) as mix
    from ({{ group_mix("base.group_totals") }}) as residents
    left join counted using (area, ethnic_group)
    qualify sum(counted.persons) over (partition by area) > 0
)

select area, ethnic_group, {{ ratio("arrivals.mix", "expected.mix", otherwise=1) }} as factor
from expected
inner join arrivals using (area, ethnic_group)
