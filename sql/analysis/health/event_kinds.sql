-- Each kind of event, and the people who are at risk of it. Records list only what happened, so a file is taken to
-- cover every sex and group that it names for any of its kinds.
-- needs: input.events
-- grain: event
with files as (
    select
        file,
        coalesce(list(distinct sex) filter (where sex in ('F', 'M')), ['ALL']) as sexes,
        list(distinct recorded_group) as codes
    from input.events
    group by file
),

kinds as (
    select
        event, min(year_type) as year_type, string_split(coalesce(min(ages_at_risk), '0-150'), '-') as ages,
        list_sort(list_distinct(flatten(list(files.sexes)))) as named_sexes,
        list_sort(list_distinct(flatten(list(files.codes)))) as recorded_groups
    from (select distinct event, year_type, ages_at_risk, file from input.events)
    inner join files using (file)
    group by event
)

select
    event,  -- The kind of event
    year_type,  -- calendar, or financial for April to March, which is known by the year in which it starts
    ages[1]::integer as youngest,  -- The first age at risk
    ages[2]::integer as oldest,  -- The last age at risk; 150 if there is none
    case
        when list_contains(named_sexes, 'ALL') then ['ALL']
        when len(named_sexes) = 1 then named_sexes
        else ['ALL', 'F', 'M']
    end as sexes,  -- Those for which there can be rates
    recorded_groups  -- The codes of groups in its files
from kinds
