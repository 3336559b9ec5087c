-- The bands of age in each of which a group has an error of its own, and the size of that error.
-- grain: first_age
with bands as (
    {% if is_stored("ref.age_errors") %}
    select age, national, local from ref.age_errors
    {% else %}
    select 0 as age, 0 as national, 0 as local where false
    {% endif %}
)

select
    age as first_age,  -- The first age of the band
    coalesce(lead(age) over (order by age) - 1, 999) as last_age,  -- Its last age
    national,  -- The error in all areas alike, as a multiple of national_error
    local  -- The further error in one area, as a multiple of local_error
from bands
