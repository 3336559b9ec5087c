-- Armed forces and prisoners are replaced as they leave, so they do not age with their area. Last year's are
-- taken out before anything else happens, and this year's put back at the end. No cell gives up more than it
-- holds: any excess comes from the other groups of that area, sex and age.
-- source: ONS (2011), Subtraction of Special Population
-- grain: area, ethnic_group, sex, age
{% if "special_populations" in supplied -%}
-- components: special_change(restored - removed)
{% endif -%}
-- checks: non_negative(removed, restored)
with members as (
    select
        area, ethnic_group, sex, age,
        sum(if(year < {{ year }}, persons, 0)) as removed, sum(if(year < {{ year }}, 0, persons)) as restored
    from base.special
    where year in ({{ year }} - 1, {{ year }})
    group by all
),

cells as (
    select members.*, residents.persons
    from members
    inner join previous.population as residents using (area, ethnic_group, sex, age)
)

select area, ethnic_group, sex, age, least(removed, persons) as removed, restored
from ({{ cap_and_share("cells", "removed", limit="persons", by=["area", "sex", "age"]) }})
