-- P(group | region of birth) among migrants. The census counts all who ever came, but migrants are young adults. So
-- each group is weighed by how much of it is of their ages: the Irish who came long ago say little of today's
-- Europeans.
--
-- For example, half of those born in a region are X and half Y. If 60% of X are young adults and 20% of Y, three
-- quarters of its migrants are X.
-- grain: pool, ethnic_group
-- checks: adds_to_one(probability, by=pool)
with young as (
    select
        ethnic_group,
        -- A table that counts groups by birthplace is taken as it stands, as in the paper.
        if(
            exists (from input.census_ethnic_birthplace), 1,
            (coalesce(sum(persons) filter (age between {{ migrant_ages[0] }} and {{ migrant_ages[-1] }}), 0) + 1)
            / (sum(persons) + 1)
        ) as share
    from base.census_by_age
    group by all
)

select
    pool, ethnic_group, born,
    {{ ratio("probability * young.share", "sum(probability * young.share) over (partition by pool)") }} as probability
from rates.group_given_birthplace
inner join young using (ethnic_group)
