-- The groups that are scored: the finest classification into which both the run's groups and the later census's
-- can be added up. `trend_group` is the same for these and the earlier census.
-- grain: classification, ethnic_group
with links as (
    select * rename (from_classification as classification, from_group as ethnic_group) from ({{ group_links() }})
),

sizes as (
    select classification as to_classification, count(*) as groups from ref.ethnic_groups group by all
),

reached as (
    select classification, to_classification, count(distinct to_group) as groups from links group by all
),

-- A classification with a group that either side cannot fill, as 2011 cannot fill Roma, is the last resort.
shared as (
    select first.classification, second.classification as other, to_classification
    from reached as first
    inner join reached as second using (to_classification)
    inner join sizes using (to_classification)
    qualify row_number() over (
        partition by first.classification, second.classification
        order by least(first.groups, second.groups) < sizes.groups, sizes.groups desc, to_classification
    ) = 1
),

scored as (
    select to_classification
    from shared
    where classification = (select classification from backtest.population limit 1)
        -- A hindcast has borrowed its finer groups from the very census that scores it, and small areas theirs from
        -- their districts.
        and other = (
            select classification from backtest.sources
            where role = if({{ later_census }} > 0 or {{ method | literal }} = 'small_area', 'base', 'later')
        )
),

trended as (
    select to_classification
    from shared
    where classification = (select to_classification from scored)
        and other = (select classification from backtest.sources where role = 'earlier')
)

select
    classification, ethnic_group, scored_as.to_group as scored_group, trended_as.to_group as trend_group,
    named.name, named.position
from (select * from links semi join scored using (to_classification)) as scored_as
full join (select * from links semi join trended using (to_classification)) as trended_as
    using (classification, ethnic_group)
left join ref.ethnic_groups as named
    on scored_as.to_classification = named.classification and scored_as.to_group = named.ethnic_group
