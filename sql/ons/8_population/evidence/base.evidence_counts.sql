-- Every source that counts people by group, in one table. A series is the part of a source that covers one sex and
-- range of ages. A source that comes to cover other ages starts a new series, so that this is never taken for change.
-- grain: source, series, year, place, recorded_group
-- needs: input.pupils or input.births_by_group or input.registers
with listed as (
    select 'pupils' as source, * from input.pupils
    union all by name
    select 'births_by_group' as source, *, births as persons, 0 as age, 0 as age_to from input.births_by_group
    union all by name
    select register as source, *, null::varchar as phase from input.registers
),

newest as (
    select listed.*
    from listed
    inner join (select file, max(position) as position from input.files group by all) as files using (file)
    where year <= {{ estimates_until }}
        and recorded_group not in ('NOT_STATED', 'NOT_KNOWN')
    qualify rank() over (partition by source, year, area, phase, sex, age order by files.position desc) = 1
),

school_ages as (
    -- A phase that ref.school_phases does not list has the ages of all pupils.
    select
        counted.year, counted.phase,
        arg_max((phases.age, phases.age_to), (phases.phase <> 'All', phases.from_year)) as ages
    from (select distinct year, coalesce(phase, '') as phase from newest where source = 'pupils') as counted
    inner join ref.school_phases as phases
        on lower(phases.phase) in (lower(counted.phase), 'all') and phases.from_year <= counted.year
    group by all
),

aged as (
    select
        newest.* replace (
            least(coalesce(school.ages[1], newest.age, 0), {{ max_age }}) as age,
            least(coalesce(school.ages[2], newest.age_to, {{ max_age }}), {{ max_age }}) as age_to
        )
    from newest
    left join school_ages as school
        on newest.source = 'pupils' and newest.year = school.year and coalesce(newest.phase, '') = school.phase
)

select
    source,  -- pupils, births_by_group, or the name of a register
    concat_ws(', ', lower(phase), sex, age || ' to ' || age_to) as series,  -- The part of the source, with its ages
    sex as counted_sex,  -- The sex that the series covers, or NULL for both
    age, age_to, year,
    area as place,  -- The source's own area
    recorded_group, sum(persons) as persons
from aged
group by all
-- So small a count says little, and results could give it away.
having sum(persons) >= greatest({{ fewest_records }}, 1)
