-- A group with many deaths has a life expectancy outside `plausible_life_expectancy`. It is read from the multiple of
-- the national death rates that would give those deaths.
-- needs: method = ons or method = gla or method = ethpop
-- every: 5
with expected as (
    select area, ethnic_group, sum(people.persons * national.probability) as deaths
    from results.population as people
    inner join rates.mortality as national
        on people.sex = national.sex and least(people.age + 1, {{ max_age }}) = national.age
    where people.year = {{ year }} - 1 and national.year = {{ base_year }} + 1
    group by all
),

multiples as (
    select area, ethnic_group, greatest(-sum(components.persons) / expected.deaths, 1 / 16) as multiple
    from results.components as components
    inner join expected using (area, ethnic_group)
    where components.component = 'deaths' and expected.deaths >= 50
    group by area, ethnic_group, expected.deaths
),

faults as (
    select
        greatest({{ plausible_life_expectancy[0] }} - years, years - {{ plausible_life_expectancy[1] }}) as severity,
        format('In {}, {} life expectancy is {:.0f} years', areas.name, groups.name, years) as finding
    from multiples
    asof join (select multiple, avg(years) as years from rates.lives group by all) as lives using (multiple)
    inner join base.areas as areas using (area)
    inner join base.groups as groups using (ethnic_group)
    where not areas.outside and severity > 0
)

{{ worst_of("faults", "Look for deaths in the wrong unit or area, too few or too many old people in the estimates, or a"
    ~ " large change to mortality.") }}
