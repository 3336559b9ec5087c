-- Every cell in every year, between its values at the fixed points on each side. A cell that is 0 at either has no
-- rate of growth, so it changes by equal amounts whatever the setting.
with ends as (
    select weights.year, weights.progress, cells.* exclude (year, persons), cells.persons as earlier, 0 as later
    from denominators.weights as weights
    inner join denominators.fixed_points as cells on weights.from_year = cells.year
    union all
    select weights.year, weights.progress, cells.* exclude (year, persons), 0 as earlier, cells.persons as later
    from denominators.weights as weights
    inner join denominators.fixed_points as cells on weights.to_year = cells.year
)

select
    year, area, ethnic_group, sex, age, age_to,
    {% if interpolation == "geometric" %}
    if(sum(earlier) > 0 and sum(later) > 0, sum(earlier) ** (1 - progress) * sum(later) ** progress, null) as grown,
    {% else %}
    null::double as grown,
    {% endif %}
    coalesce(grown, sum(earlier) * (1 - progress) + sum(later) * progress) as persons
from ends
group by year, progress, area, ethnic_group, sex, age, age_to
