-- The censuses of a run of small areas, on its own areas. An area is scored if the later census has it, or has smaller
-- ones that make it up exactly, as where it was split. The base census is the one from which the run started.
-- grain: role, file, year, area, ethnic_group
with lookup as (select * from base.small_area_lookup where run = {{ stored_run | literal }} and share > 1 - 1e-6),

later as (
    select role, file, year, area as source, classification, ethnic_group, sum(persons) as persons
    from backtest.counted
    where year > {{ base_year }}
    group by all
),

whole as (
    select file, year, area
    from (select distinct file, year, source from later)
    inner join lookup using (source)
    group by all
    having abs(sum(cover) - 1) < 1e-6
)

select
    role, file, year, area, classification, ethnic_group, null::varchar as sex, null::integer as age,
    sum(persons) as persons
from later
inner join lookup using (source)
semi join whole using (file, year, area)
group by all
union all
select
    null as role, '' as file, year, area, census_classification as classification, census_group as ethnic_group,
    null as sex, null as age, sum(persons) as persons
from base.small_census
where run = {{ stored_run | literal }}
group by all
