-- f: births a year to a woman of each group and age, the same in every year. They are the supplied rates, or else
-- the census's infants for each woman, or else the area's all-groups rates weighted by its young children.
-- source: GLA (2017), Ethnic Fertility Rates
-- grain: area, ethnic_group, age
-- checks: non_negative(rate)
{% if "ethnic_fertility" in supplied %}
select areas.area, rates.* from base.areas as areas cross join rates.supplied_fertility as rates

{% elif "census_parents" in supplied and commissioned_tables %}
-- notes: fell_back("There are no fertility rates by group, so they are the census's infants for each woman.",
--     where=true)
with by_band as (
    select
        youngest, oldest_mother, ethnic_group,
        -- A group with no women of these ages yet will have the rate of all groups.
        {{ ratio("coalesce(infants, 0)", "women", otherwise=ratio("sum(infants) over band", "sum(women) over band")) }}
            as rate
    from base.parent_pools
    left join (
        select census_band, mother_group as ethnic_group, sum(infants) as infants from base.parent_counts group by all
    ) using (census_band, ethnic_group)
    where census_band > 0
    window band as (partition by census_band)
)

select areas.area, ethnic_group, unnest(range(youngest, oldest_mother + 1))::integer as age, rate
from base.areas as areas
cross join by_band

{% else %}
-- notes: fell_back("There are no fertility rates by group, so groups differ as their young children do.", where=true)
select area, mothers.mother_group as ethnic_group, fertility.age, fertility.rate * mothers.factor as rate
from rates.fertility as fertility
inner join (
    select area, mother_group, max(fertility_factor) as factor from rates.local_children group by all
) as mothers using (area)
where fertility.year = {{ base_year }} + 1
{% endif %}
