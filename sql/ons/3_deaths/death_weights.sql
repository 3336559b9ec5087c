-- How likely each group is to die beside the others of its area, sex and age, as its life expectancy and the user's
-- records and evidence say. Without any of these, every weight is 1.
-- grain: area, ethnic_group, sex, age
-- materialized: view
with weights as not materialized (
    select
        area, ethnic_group, sex, age, at_risk.persons,
        coalesce(groups.factor, 1) * coalesce(records.factor, 1) as weight
    from ons.at_risk as at_risk
    left join rates.group_mortality as groups using (ethnic_group, sex)
    left join ons.recorded_deaths as records using (area, ethnic_group)
)

select * from {{ with_evidence("weights", "weight", mortality_evidence) }}
