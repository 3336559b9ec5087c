-- Each group's pattern last year. Its `quotient` in an area is its people over those `expected` if every sex and age
-- there had the district's mix of groups.
-- grain: area, ethnic_group
select
    area, district, ethnic_group, sum(cells.persons) as persons, sum(cells.expected) as expected,
    {{ ratio("sum(cells.persons)", "sum(cells.expected)", 1) }} as quotient,
    {{ ratio(
        "sum(cells.persons) filter (is_mother)", "sum(cells.expected) filter (is_mother)", "quotient"
    ) }} as among_mothers
from (
    select *, sex = 'F' and age between {{ mothers_ages[0] }} and {{ mothers_ages[1] }} as is_mother
    from previous.population
) as cells
group by area, district, ethnic_group
