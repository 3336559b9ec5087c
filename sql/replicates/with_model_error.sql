-- One replicate, with several draws of the model's own error. In each, every group grows too fast or too slowly, both
-- nationally and in each area, and is too young or too old. The total of all groups stays as it was, since official
-- figures set it. The sizes are those of the default ranges.
-- grain: replicate, year, area, ethnic_group, sex, age
-- stored_as: results.replicates
with slices as (
    select slice, slice as first_age, coalesce(lead(slice) over (order by slice) - 1, 999) as last_age
    from (select distinct coalesce(age, 0) as slice from replicates.summary)
),

cells as (
    select
        summary.*, decades, age_decades, unforeseen, national_by_age, local_by_age, coalesce(widths.width, 1) as width,
        sum(persons) over (partition by summary.year, area, summary.ethnic_group) as all_ages
    from replicates.summary as summary
    inner join ({{ age_spreads("slices") }}) as spreads on coalesce(summary.age, 0) = spreads.slice
    inner join analysis.census_distance as distance on summary.year = distance.year
    inner join analysis.run_errors as runs using (run)
    left join analysis.group_errors as widths
        on runs.classification = widths.classification and summary.ethnic_group = widths.ethnic_group
    where run = {{ stored_run | literal }}
),

errors as (
    select
        draws.number, area, ethnic_group, sex, age,
        -- Every area shares a national error, so its luck would narrow or widen all of a group's limits at once.
        {{ stratified_draw("national", ["ethnic_group"], "draws.number", draws) }} as national,
        {{ normal_draw("local", ["area", "ethnic_group"], "draws.number") }} as local,
        {{ stratified_draw("national age", ["ethnic_group", "age"], "draws.number", draws) }} as national_age,
        {{ normal_draw("local age", ["area", "ethnic_group", "sex", "age"], "draws.number") }} as local_age
    from (select distinct area, ethnic_group, sex, age from replicates.summary) as codes
    cross join range({{ (replicate - 1) * draws + 1 }}, {{ replicate * draws + 1 }}) as draws (number)
),

factors as (
    select
        errors.number, cells.*,
        exp(
            {{ missed_trend(national_error ~ " * width", "decades") }} * national
            + sqrt({{ district_variance("all_ages") }}) * local
        ) as of_size,
        exp(
            {{ missed_trend(national_error ~ " * width * national_by_age", "age_decades") }} * national_age
            + sqrt({{ local_age_variance("persons") }}) * local_age
        ) as of_age
    from cells
    inner join errors
        on (cells.area, cells.ethnic_group, cells.sex, cells.age)
        is not distinct from (errors.area, errors.ethnic_group, errors.sex, errors.age)
),

-- An error of age moves people within their group, and leaves its size alone.
drawn as (
    select
        number, year, area, ethnic_group, sex, age, persons as central,
        of_size * all_ages * {{ ratio("persons * of_age", "sum(persons * of_age) over ages") }} as unscaled
    from factors
    window ages as (partition by number, year, area, ethnic_group)
)

select
    number::integer as replicate,  -- The number of the draw; each is one possible population
    year, area, ethnic_group, sex, age,
    {{ ratio("unscaled * sum(central) over cell", "sum(unscaled) over cell") }} as persons
from drawn
window cell as (partition by number, year, area, sex, age)
order by all
