-- The share of each group's immigrants who leave again soon, from its ages at the census. A group of students has
-- a bulge at their ages, above its share of those ten years younger. What is left of the bulge ten years older
-- shows how many stay. A group with no bulge has none.
-- grain: ethnic_group
-- checks: probability(share)
with counts as (
    select
        ethnic_group,
        {% for name, shift in [("younger", -10), ("students", 0), ("older", 10)] %}
        sum(persons) filter (age - ({{ shift }}) between {{ student_ages[0] }} and {{ student_ages[-1] }})
            as {{ name }},
        {% endfor %}
    from base.population
    group by ethnic_group
),

shares as (
    select
        ethnic_group,
        {% for name in ["younger", "students", "older"] %}
        {{ ratio(name, "sum(" ~ name ~ ") over ()") }} as {{ name }},
        {% endfor %}
    from counts
)

select
    ethnic_group,
    {{ ratio("greatest(students - greatest(older, younger), 0)", "students - younger") }} as share
from shares
