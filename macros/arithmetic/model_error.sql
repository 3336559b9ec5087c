{# The model's error, which gives every run its ranges and every replicate its draws. docs/intervals.md explains it.
   The logarithm of a group's size is wrong nationally, in each district, in each small area and at each age. Each
   error is in proportion to the group's `width`, and all are independent. #}

{# A trend that is missed grows in step with time, for a decade. Each later decade has an error of its own. #}
{% macro missed_trend(size, decades) %}
({{ size }} * least({{ decades }}, sqrt({{ decades }})))
{% endmacro %}


{# The variance of the error in the logarithm of a group's local size. Chance matters only among few people. #}
{% macro local_variance(decades, persons, trend, chance) %}
({{ missed_trend(trend, decades) }} ** 2 + {{ decades }} * {{ chance }} / ({{ persons }} + {{ chance }} + 1e-9))
{% endmacro %}


{# That of a group with these `persons` in a district. #}
{% macro district_variance(persons) %}
{{ local_variance("decades", persons, local_error ~ " * width * unforeseen", chance_error) }}
{% endmacro %}


{# The same for one sex and age within the group, where chance does a quarter as much. #}
{% macro local_age_variance(persons) %}
{{ local_variance("age_decades", persons, local_error ~ " * width * local_by_age", chance_error / 4) }}
{% endmacro %}


{# For each of `slices`, how far its ages err. The errors of the bands that it spans partly cancel. #}
{% macro age_spreads(slices) %}
select
    slice,
    sqrt(sum((years * national) ** 2)) / sum(years) as national_by_age,
    sqrt(sum((years * local) ** 2)) / sum(years) as local_by_age
from (
    select
        wanted.slice, bands.national, bands.local,
        -- Few live past 85, so an open band counts up to there.
        greatest(least(wanted.last_age, bands.last_age, 85) - greatest(wanted.first_age, bands.first_age) + 1, 1)
            as years
    from {{ slices }} as wanted
    inner join analysis.age_errors as bands
        on wanted.first_age <= bands.last_age and wanted.last_age >= bands.first_age
)
group by slice
{% endmacro %}


{# The variance of each group's people in each place and slice, before they are scaled to the total of all groups.
   It may be summed over groups.

   `cells`   has run, year, area, ethnic_group, slice, persons, and all_ages: the area's people of that group.
   `slices`  has slice, first_age and last_age. A slice is any choice of sex and age, and slices may overlap.
   `places`  has run, area, weight, and the columns `by`, which name a place. #}
{% macro model_variances(cells, slices, places, by="place") %}
with sized as (
    select
        cells.*, decades, age_decades, unforeseen, national_by_age, local_by_age,
        coalesce(widths.width, 1) as width, coalesce(districts.district, cells.area) as district,
        sum(all_ages) over whole as in_district, sum(persons) over whole as at_age_in_district
    from {{ cells }} as cells
    inner join ({{ age_spreads(slices) }}) as spreads using (slice)
    inner join analysis.census_distance as distance on cells.run = distance.run and cells.year = distance.year
    inner join analysis.run_errors as runs on cells.run = runs.run
    left join analysis.group_errors as widths
        on runs.classification = widths.classification and cells.ethnic_group = widths.ethnic_group
    left join analysis.districts as districts on cells.run = districts.run and cells.area = districts.area
    window whole as (
        partition by cells.run, cells.year, coalesce(districts.district, cells.area), cells.ethnic_group, slice
    )
),

-- The errors of small areas cancel within their district, and those of ages within their group.
by_district as (
    select
        run, year, {{ by }}, ethnic_group, slice,
        any_value({{ missed_trend(national_error ~ " * width", "decades") }}) as national_spread,
        any_value({{ missed_trend(national_error ~ " * width * national_by_age", "age_decades") }}) as age_spread,
        sum(weight * persons) as people,
        sum(weight * all_ages) as of_all_ages,
        people ** 2 * (
            any_value({{ district_variance("in_district") }})
            + any_value({{ local_age_variance("at_age_in_district") }}) * {{ left_of("people", "of_all_ages") }}
        ) + {{ left_of("of_all_ages", "any_value(in_district)") }} * sum((weight * persons) ** 2 * (
            {{ local_variance("decades", "all_ages", local_error ~ " * width", chance_error) }}
            + {{ local_age_variance("persons") }} * {{ left_of("persons", "all_ages") }}
        )) as variance
    from sized
    inner join {{ places }} as places using (run, area)
    group by run, year, {{ by }}, ethnic_group, slice, district
)

select
    run, year, {{ by }}, ethnic_group, slice,
    sum(people) as persons,
    sum(variance) + sum(people) ** 2 * (
        any_value(national_spread) ** 2
        + any_value(age_spread) ** 2 * {{ left_of("sum(people)", "sum(of_all_ages)") }}
    ) as variance
from by_district
group by run, year, {{ by }}, ethnic_group, slice
{% endmacro %}


{# The share of a whole that is not in this part of it. #}
{% macro left_of(part, whole) %}
greatest(1 - {{ part }} / ({{ whole }} + 1e-12), 0)
{% endmacro %}


{# Each group's persons, lower_95, lower_80, upper_80 and upper_95, with `everyone` in its place and slice, and the
   `spread`: the standard deviation of the logarithm of its odds. Everyone is taken as known, so those odds are wrong
   by the group's own error and by that of all the others. `pools` may name a table of ethnic_group and `pool`,
   whose pools then take the place of the groups. #}
{% macro model_ranges(cells, slices, places, by="place", pools="") %}
select
    *,
    {{ limit_at(-1.96) }} as lower_95,
    {{ limit_at(-1.2816) }} as lower_80,
    {{ limit_at(1.2816) }} as upper_80,
    {{ limit_at(1.96) }} as upper_95
from (
    select
        run, year, {{ by }}, slice, {{ "pool" if pools else "ethnic_group" }} as ethnic_group,
        sum(in_group) as persons, any_value(in_all) as everyone,
        case when least(persons, everyone - persons) > 1e-6 + 1e-12 * everyone then sqrt(
            sum(variance) / persons ** 2
            + greatest(any_value(all_variance) - sum(variance), 0) / (everyone - persons) ** 2
        ) else 0 end as spread
    from (
        select
            * exclude (persons), persons as in_group,
            sum(persons) over place as in_all, sum(variance) over place as all_variance
        from ({{ model_variances(cells, slices, places, by) }})
        window place as (partition by run, year, {{ by }}, slice)
    )
    {{ "inner join " ~ pools ~ " as pools using (ethnic_group)" if pools }}
    group by run, year, {{ by }}, slice, {{ "pool" if pools else "ethnic_group" }}
)
{% endmacro %}


{# The people in a group whose odds are this many spreads from its own. Half a person on each side lets it reach 0. #}
{% macro limit_at(spreads) %}
case when spread < 1e-7 then persons else greatest(least(
    (everyone + 1) / (1 + (everyone - persons + 0.5) / (persons + 0.5) * exp(-({{ spreads }}) * spread)) - 0.5, everyone
), 0) end
{% endmacro %}


{# The last columns of a view over `model_ranges`. #}
{% macro range_columns() %}
    persons,  -- People, unrounded
    lower_95,  -- People: the lower end of the 95% range
    lower_80,  -- People: the lower end of the 80% range
    upper_80,  -- People: the upper end of the 80% range
    upper_95,  -- People: the upper end of the 95% range
    100 * lower_95 / nullif(everyone, 0) as percent_lower_95,  -- That limit as a percentage of all groups
    100 * lower_80 / nullif(everyone, 0) as percent_lower_80,  -- That limit as a percentage of all groups
    100 * upper_80 / nullif(everyone, 0) as percent_upper_80,  -- That limit as a percentage of all groups
    100 * upper_95 / nullif(everyone, 0) as percent_upper_95  -- That limit as a percentage of all groups
{% endmacro %}


{# The unit to which a figure is rounded, so that it shows no digit that its 80% range does not support: the largest
   power of ten that is at most a quarter of the range and leaves two digits, but never less than `finest`.
   31,240, with a range of 27,100 to 36,000, is shown as 31,000. #}
{% macro supported_unit(lower, upper, finest) %}
greatest({{ finest }}, 10 ** floor(log10(greatest(1e-9, round(
    least(({{ upper }} - {{ lower }}) / 4, sqrt(abs({{ lower }} * {{ upper }})) / 10), 6
)))))
{% endmacro %}
