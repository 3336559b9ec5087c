-- Asylum seekers of each year and direction, by the birthplace that stands for their nationality, or NULL.
-- source: ONS (2011), Asylum Seekers
-- grain: year, direction, birthplace
-- checks: non_negative(persons)
-- notes: held_years(input.asylum_applications)
-- notes: fell_back("Asylum seekers whose nationality is in neither ref.nationalities nor ref.categories take the
--     mix of the others.", persons, where="birthplace is null and persons > 0 and direction = 'in'", by=year)
with names as ({{ nationality_names() }})

{% for direction, table in [
    ("in", "input.asylum_applications"),
    ("out", "input.asylum_departures" if "asylum_departures" in supplied else "input.asylum_applications"),
] %}
select years.year, '{{ direction }}' as direction, names.birthplace, sum(listed.persons * years.weight) as persons
from {{ table }} as listed
inner join ({{ nearest_years(table) }}) as years on listed.year = years.source_year and listed.period = years.period
left join names on lower(listed.nationality) = names.nationality
where listed.area in (select source from base.area_lookup)
group by all
{{ "union all" if not loop.last }}
{% endfor %}
