-- Where the fit of immigrants starts. With a census table of migrants, it is each area's own mix of groups, and
-- nothing is left to fit. Otherwise it is the area's young adults, and the survey gives each group's total.
-- source: Wohland and others (2010), Figure 8.3
-- grain: area, ethnic_group
with weights as (
    select
        area, ethnic_group, mixes.mix,
        {% if "census_move_totals" in supplied %}
        coalesce(census.immigrants, 0) + {{ migration_prior }} * mixes.mix as weight
        {% else %}
        exposure.young_adults + {{ migration_prior }} * {{ ratio(
            "sum(exposure.persons) over (partition by ethnic_group)", "sum(exposure.persons) over ()"
        ) }} as weight
        {% endif %}
    from rates.group_exposure as exposure
    inner join ({{ group_mix("rates.group_exposure") }}) as mixes using (area, ethnic_group)
    {% if "census_move_totals" in supplied %}
    left join rates.census_migration as census using (area, ethnic_group)
    {% endif %}
)

select
    area,
    ethnic_group,
    greatest(totals.immigrants, 1) * {{ ratio("weight", "sum(weight) over (partition by area)", "mix") }} as immigrants
from weights
inner join rates.area_immigration as totals using (area)
where totals.year = {{ base_year }} + 1
