-- How many more children a group's mothers have than the census leads the model to expect, from the user's own
-- records of births, shrunk towards the group's ratio elsewhere.
-- grain: area, evidence_group, ethnic_group
-- checks: non_negative(factor); present(ethnic_group, "input.local_births has a group that this run lacks")
-- notes: if_empty(rates.recorded_fertility, "local_births has no stated group for this run's areas and years, and is
--     not used.")
-- notes: fell_back("Local births with no stated group were shared among the stated ones.",
--     shared_out, where="is_first and shared_out > 0")
with differentials as (
    {% if "census_mothers" in supplied %}
    select area, ethnic_group, age, factor from rates.fertility_differentials
    {% else %}
    -- The infant factors already carry the differences in fertility that the census shows.
    select factors.area, mixing.mother_group as ethnic_group, sum(mixing.probability * factors.factor) as factor
    from rates.infant_factors as factors
    inner join rates.child_given_mother as mixing on factors.ethnic_group = mixing.child_group
    group by all
    {% endif %}
),

at_local_rates as (
    select area, women.ethnic_group, women.sex, age, women.persons * fertility.rate as events
    from base.population as women
    inner join rates.fertility as fertility using (area, age)
    where women.sex = 'F' and fertility.year = {{ base_year }} + 1
),

model as (
    select * from {{ with_evidence("at_local_rates", "events", ["differentials"]) }}
)

{{ recorded_over_expected("local_births", "births", "model", sex="'F'") }}
