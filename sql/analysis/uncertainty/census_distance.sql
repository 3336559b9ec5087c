-- How far each year of a run is from a count of its groups. Between two counts the error is greatest half-way, and
-- is that of a quarter of the gap. Groups that are inferred from birthplaces are never nearer than a decade.
-- grain: run, year
with years as (
    select
        run, method, base_year, end_year, unnest(range(base_year, end_year + 1))::integer as year,
        nullif(try_cast(settings ->> 'source_year' as integer), 0) as source_year
    from results.runs
),

own as (
    select
        run, year,
        case method
            when 'revision' then (year - base_year) * (end_year - year) / greatest(end_year - base_year, 1)
            when 'backcast' then greatest(end_year - year, 10)
            when 'birthplace' then greatest(abs(year - source_year), 10)
            else year - base_year
        end / 10 as decades
    from years
),

-- A fixed point that is itself a run brings its own error.
interpolated as (
    {% if is_stored("results.denominator_sources") %}
    select
        points.run, points.year,
        progress * (1 - progress) * (to_year - from_year) / 10
        + (1 - progress) * coalesce(earlier.decades, 0) + progress * coalesce(later.decades, 0) as decades
    from results.denominator_sources as points
    left join own as earlier on points.from_source = earlier.run and points.from_year = earlier.year
    left join own as later on points.to_source = later.run and points.to_year = later.year
    {% else %}
    select run, year, decades from own where false
    {% endif %}
),

-- Where the census gave no ages by area and group, they are in doubt from the start.
guessed_ages as (
    select run, max(case source when 'notes.census_without_ages' then 1 else 0.5 end) as decades
    from results.runs
    left join results.notes using (run)
    where source in ('notes.earlier_ages', 'notes.census_without_ages') or method = 'small_area'
    group by run
)

select
    run,
    year,
    coalesce(interpolated.decades, own.decades) as decades,  -- The distance that widens the range of a group's size
    greatest(coalesce(interpolated.decades, own.decades), guessed_ages.decades) as age_decades  -- That for its ages
from own
left join interpolated using (run, year)
left join guessed_ages using (run)
