-- The chance of leaving for the rest of the UK and for abroad. The census cannot count emigrants, so its
-- probabilities serve for both. Without them all groups move alike, and the passenger survey weights emigration.
-- source: GLA (2017), Migration Out - To UK; Migration Out - To Overseas
-- grain: area, ethnic_group, sex, age
{% if "census_outflows" in supplied and commissioned_tables %}
select area, ethnic_group, sex, age, probability as internal_out, probability as international_out
from rates.leaving_probabilities

{% else %}
-- notes: fell_back("There are no census departures by group, so all groups move within the UK at the same rates.",
--     where=true)
select
    pattern.area, ethnic_group, pattern.sex, pattern.age,
    pattern.internal_out_probability as internal_out,
    least(1, pattern.international_out_probability * coalesce(survey.factor, 1)) as international_out
from rates.migration as pattern
cross join base.groups
left join (select * from rates.overseas_factors where year = {{ year }} and direction = 'out') as survey
    using (ethnic_group)
{% endif %}
