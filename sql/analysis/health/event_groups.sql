-- The groups that a run and the records of an event have in common. The NHS's letters are the groups of 2001, so Roma
-- and Travellers join Other White, and Arabs join Other, unless the records name them. If the run has no place for
-- some group of the records, none can be trusted, and only everyone together gets a rate.
-- needs: input.events
-- grain: run, event, side, code
with groups as (
    select
        runs.run, own.ethnic_group, own.name, own.position, older.to_group as older_group,
        coalesce(broad.to_group, own.broad_group) as broad_group
    from results.runs as runs
    inner join ref.ethnic_groups as own using (classification)
    left join ref.ethnic_crosswalk as older
        on own.classification = older.from_classification and own.ethnic_group = older.from_group
            and older.to_classification = '2001'
    left join ref.ethnic_crosswalk as broad
        on own.classification = broad.from_classification and own.ethnic_group = broad.from_group
            and broad.to_classification = 'broad'
),

counted_in as (
    -- A code of the records stands for that group of the run, or the one that holds it, or else a broad group.
    select run, code, arg_min(ethnic_group, choice) as ethnic_group
    from (
        select run, ethnic_group as code, ethnic_group, 1 as choice from groups
        union all
        select runs.run, crosswalk.from_group as code, crosswalk.to_group as ethnic_group, 2 as choice
        from results.runs as runs
        inner join ref.ethnic_crosswalk as crosswalk on runs.classification = crosswalk.to_classification
        where crosswalk.from_classification = '2021'
        union all
        select run, broad_group as code, broad_group as ethnic_group, 3 as choice from groups
    )
    group by run, code
),

recorded as (
    select run, event, code, counted_in.ethnic_group
    from (select event, unnest(recorded_groups) as code from analysis.event_kinds)
    cross join (select run from results.runs)
    left join counted_in using (run, code)
),

named as (
    select
        run, event, coalesce(list(ethnic_group) filter (where ethnic_group is not null), []) as codes,
        bool_and(ethnic_group is not null or code in ('NOT_STATED', 'NOT_KNOWN')) as is_matched
    from recorded
    group by run, event
),

pooled as (
    select
        run, named.event, 'run' as side, groups.ethnic_group as code,
        case
            when list_contains(named.codes, groups.ethnic_group) then groups.ethnic_group
            when list_contains(named.codes, groups.broad_group) then groups.broad_group
            when list_contains(list(groups.ethnic_group) over (partition by run, named.event), groups.older_group)
                then groups.older_group
            else groups.ethnic_group
        end as ethnic_group
    from groups
    inner join named using (run)
    union all
    select run, event, 'records' as side, code, ethnic_group from recorded
)

select
    run,
    event,
    pooled.side,  -- run or records: whose code this is
    pooled.code,  -- A group of the run, or of the records
    case when named.is_matched then ethnic_group end as ethnic_group,  -- Where it is rated; NULL if in no group
    case
        when named.is_matched then coalesce(groups.broad_group, ethnic_group)
    end as broad_group  -- The broad group that holds that one
from pooled
inner join named using (run, event)
left join groups using (run, ethnic_group)
