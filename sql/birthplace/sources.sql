-- Step 1: the counts by birthplace and group from which each census's probabilities come. Someone in a later
-- sample who was not yet born at the census says nothing about it, and is left out.
-- source: Peloe, Rees and Phillips (1998), sections 3.1 to 3.3
-- checks: regrouped(); sources_found()
-- notes: listing(note, "'Probabilities come from the ' || replace(source, '_', ' ') || ' of ' || source_year || '.'",
--     by=[year, source, source_year])
-- notes: listing("fall-back", "'The census sample has no age band that starts at ' || (source_year - year)
--     || ', so people born after the census could not all be left out.'",
--     where=has_unborn, by=[year, source_year])
with offered as (
    {% if variant in ["census_table", "combined"] %}
    select 'census_table' as source, * exclude (source_area) rename (area as source_area), persons as respondents
    from ({{ from_last_file("census_ethnic_birthplace") }})
    union all by name
    {% endif %}
    {% if variant in ["longitudinal_sample", "combined"] %}
    select 'longitudinal_sample' as source, * from birthplace.linked_members
    {% elif variant == "census_sample" %}
    select 'census_sample' as source, * from base.census_sample
    {% elif variant == "census_margins" %}
    select 'census_margins' as source, *, persons as respondents from birthplace.local_fit
    {% else %}
    select null::varchar as source where false
    {% endif %}
),

nearest as (
    select wanted.year, supplied.source, supplied.year as source_year
    from (select distinct year from birthplace.counts) as wanted
    cross join (select distinct source, year from offered) as supplied
    {% if source_year %}where supplied.year = {{ source_year }} or supplied.source = 'longitudinal_sample'{% endif %}
    qualify row_number() over (
        partition by wanted.year, supplied.source order by abs(supplied.year - wanted.year), supplied.year desc
    ) = 1
),

chosen as (
    select
        nearest.*, source_area, birthplace, classification, ethnic_group, persons, respondents,
        {% if variant == "census_sample" %}coalesce(age, 0) < source_year - nearest.year{% else %}false{% endif %}
            as has_unborn
    from nearest
    inner join offered on nearest.source = offered.source and nearest.source_year = offered.year
    {% if variant == "census_sample" %}where coalesce(age_to, 999) >= source_year - nearest.year{% endif %}
)

select
    year, source, source_year, source_area, birthplace, classification, source_group, ethnic_group,
    sum(persons) as persons, sum(respondents) as respondents, bool_or(has_unborn) as has_unborn
from ({{ regrouped("chosen", classification_of("chosen")) }})
group by all
