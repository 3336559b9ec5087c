-- Each group's share of each international stream. Irish flows, both ways, are like the census's arrivals from
-- Ireland, or else like residents born there. Whatever asylum and Irish flows the survey's table includes are
-- taken out of it, so that nobody counts twice.
-- source: ONS (2011), International migration
-- grain: year, direction, stream, ethnic_group
-- needs: input.migration_streams
-- checks: probability(share); adds_to_one(share, by=[year, direction, stream])
with sizes as (
    select
        year, replace(streams.component, 'international_', '') as direction, streams.stream,
        sum(streams.share * total) as persons,
        {{ ratio("sum(streams.share * total)", "sum(sum(streams.share * total)) over flow") }} as share
    from base.streams as streams
    inner join (
        unpivot (select year, area, international_in, international_out from base.components)
        on international_in, international_out into name component value total
    ) as official using (year, area, component)
    group by year, streams.component, streams.stream
    window flow as (partition by year, streams.component)
),

irish as (
    select ethnic_group, share
    from (
        select ethnic_group, probability as share, 2 as choice
        from rates.birthplace_groups
        where birthplace = 'ireland'
        union all
        select distinct ethnic_group, all_age_share as share, 1 as choice
        from rates.border_groups
        where stream = 'ireland'
    )
    qualify rank() over (order by choice) = 1
),

counted_twice as (
    select sizes.year, sizes.direction, given.ethnic_group, sum(sizes.share * born.share * given.probability) as share
    from sizes
    inner join (
        select year, direction, stream, stream as birthplace, 1 as share from sizes where stream = 'ireland'
        union all
        select
            year, direction, 'asylum' as stream, birthplace,
            {{ ratio("persons", "sum(persons) over (partition by year, direction)") }} as share
        from base.asylum_seekers
        where birthplace in (select birthplace from ref.birthplace_pools)
    ) as born using (year, direction, stream)
    inner join ref.birthplace_pools as pools using (birthplace)
    inner join rates.young_given_birthplace as given using (pool)
    where list_contains({{ survey_includes | literal }}::varchar[], stream)
    group by all
),

surveyed as (
    select year, direction, ethnic_group, greatest(whole.share - coalesce(counted_twice.share, 0), 0) as share
    from rates.migrant_groups as whole
    left join counted_twice using (year, direction, ethnic_group)
)

select year, direction, 'survey' as stream, ethnic_group, share / sum(share) over flow as share
from surveyed
window flow as (partition by year, direction)
qualify sum(share) over flow > 0
union all
select sizes.year, sizes.direction, sizes.stream, irish.ethnic_group, irish.share
from sizes
cross join irish
where sizes.stream = 'ireland'
union all
select year, direction, 'asylum' as stream, ethnic_group, share from rates.asylum_groups
union all
-- Without their nationalities, asylum seekers are like all migrants.
select year, direction, 'asylum' as stream, ethnic_group, share
from rates.migrant_groups
where not exists (from input.asylum_applications)
