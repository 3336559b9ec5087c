-- People who come to identify with another group in the year, among those who stay in their area.
-- source: ONS (2011), Ethnic Switching
-- grain: area, ethnic_group, sex, age
-- needs: ethnic_switching
-- components: ethnic_switching(joined, detail="'joined'"); ethnic_switching(-departed, detail="'left'")
with moves as (
    select
        stayers.area, ethnic_group, switching.new_group, stayers.sex, age,
        greatest(stayers.stayers, 0) * switching.probability as persons
    from ons.outflows as stayers
    inner join rates.switching as switching using (ethnic_group, age)
)

select area, ethnic_group, sex, age, sum(joined) as joined, sum(departed) as departed
from (
    select area, ethnic_group, sex, age, 0 as joined, persons as departed from moves
    union all
    select area, new_group as ethnic_group, sex, age, persons as joined, 0 as departed from moves
)
group by all
