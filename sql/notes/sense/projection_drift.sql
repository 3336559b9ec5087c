-- A run that is not held to a listed projection drifts from it by more than `plausible_drift`, in all or at old ages.
-- needs: input.population_projection, method = ons or method = gla or method = ethpop
with found as (
    select listed.file, listed.source, listed.first_age, listed.persons as expected, sum(people.persons) as persons
    from (
        select area, age, sum(persons) as persons
        from results.population
        semi join (from base.listed_growth where year = {{ year }}) using (year)
        where year = {{ year }}
        group by all
    ) as people
    inner join base.area_lookup as lookup using (area)
    inner join base.listed_growth as listed on lookup.source = listed.source and people.age >= listed.first_age
    where listed.year = {{ year }}
    group by all
),

faults as (
    select
        abs(persons / expected - 1) as severity,
        format(
            '{} has {:,.0f} people{}, where the growth in {} gives {:,.0f}', coalesce(areas.name, source), persons,
            if(first_age > 0, ' aged ' || first_age || ' and over', ''), file, expected
        ) as finding
    from found
    left join ref.areas as areas on found.source = areas.area
    where expected >= 1000 and severity > {{ plausible_drift }}
)

{{ worst_of("faults", "The two probably rest on different years' migration, or on different long-term assumptions.") }}
