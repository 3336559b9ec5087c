-- What is known of the groups in each minor stream. Arrivals have the `arriving` mix in every area. Asylum and
-- Irish leavers have the `leaving` mix, and those bound for other parts of the UK leave at all-group rates times
-- `leaving_weight`.
-- source: ONS (2011), Migration to and from other parts of the UK; Asylum Seekers; Irish Flows
-- grain: stream, ethnic_group, band
-- notes: fell_back("No table gives the groups of some minor streams of migration, so they resemble the residents
--     of their sex, age and area.", where="fell_back and stream <> 'rest_of_uk'")
with international as (
    select
        stream, ethnic_group,
        sum(share) filter (direction = 'in') as arriving, sum(share) filter (direction = 'out') as leaving
    from rates.stream_groups
    where year = {{ rates_year() }}
    group by all
),

borders as (
    select stream, ethnic_group, band, share, leaving_weight
    {% if "census_migrants" in supplied %}
    from rates.border_groups
    {% else %}
    from (select *, 0 as band, 1 as leaving_weight from rates.stream_groups limit 0)
    {% endif %}
)

select
    stream, ethnic_group, band, streams.flow,
    coalesce(international.arriving, borders.share, 0) as arriving,
    coalesce(international.leaving, 0) as leaving,
    coalesce(borders.leaving_weight, 1) as leaving_weight,
    count(coalesce(international.arriving, international.leaving, borders.share)) over (partition by stream) = 0
        as fell_back
from ref.migration_streams as streams
cross join base.groups
cross join (select distinct band from base.ages) as bands
left join international using (stream, ethnic_group)
left join borders using (stream, ethnic_group, band)
where stream in (
    select stream from base.streams where year = {{ rates_year() }} and modelled_as not in ('areas', 'survey')
)
