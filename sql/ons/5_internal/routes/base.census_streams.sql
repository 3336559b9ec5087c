-- Census residents who arrived in the year before, by stream. `source` is the table's own area, and `area` is
-- the run's, or NULL for a wider one.
-- grain: source, stream, ethnic_group, age
-- needs: input.census_migrants
-- checks: non_negative(persons); streams_known(input.census_migrants)
select
    counted.area as source, lookup.area, streams.stream, counted.ethnic_group, counted.age, counted.age_to,
    counted.persons
from ({{ census_rows("census_migrants", per=["stream"]) }}) as counted
inner join ref.migration_streams as streams on {{ is_stream("counted.stream") }}
left join base.area_lookup as lookup on counted.area = lookup.source and lookup.inside
