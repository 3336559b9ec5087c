-- The deaths of those cohorts, once each group's excess has moved to the other groups.
--
-- For example, two groups of 100 share 180 deaths, and the first is twice as likely to die. Of its 120, 20 move, so
-- they lose 100 and 80.
-- grain: area, ethnic_group, sex, age
-- needs: ons.crowded_cohorts
with scaled as (
    select area, ethnic_group, sex, age, weights.persons, weights.persons * weights.weight * crowded.scale as deaths
    from ons.death_weights as weights
    inner join ons.crowded_cohorts as crowded using (area, sex, age)
)

select area, ethnic_group, sex, age, deaths
from ({{ cap_and_share("scaled", "deaths", limit="persons", by=["area", "sex", "age"]) }})
