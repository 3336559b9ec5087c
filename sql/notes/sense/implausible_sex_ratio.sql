-- An area's ten years of age, below 70, have men for each hundred women outside `plausible_sex_ratio`.
-- needs: method = ons or method = gla or method = ethpop
-- every: 5
with bands as (
    select area, age // 10 * 10 as band, 100 * sum(if(sex = 'M', persons, 0)) / sum(if(sex = 'F', persons, 1e-9)) as men
    from results.population
    where year = {{ year }} and age < 70
    group by all
    having sum(persons) >= 5000
),

faults as (
    select
        greatest({{ plausible_sex_ratio[0] }} / (men + 1e-9), men / {{ plausible_sex_ratio[1] }}) as severity,
        format('{} has {:.0f} males to 100 females at ages {} to {}', areas.name, men, band, band + 9) as finding
    from bands
    inner join base.areas as areas using (area)
    where not areas.outside and severity > 1
)

{{ worst_of("faults", "Unless it has a barracks or prison, look for the sexes swapped in a file, or a change to the"
    ~ " migration of one sex.") }}
