-- The chance, at each age, that a member of one group joins another in a year.
-- source: ONS (2011), Ethnic Switching
-- grain: ethnic_group, new_group, age
-- needs: ethnic_switching
-- checks: probability(all_switches); not_empty("ethnic_switching is on, but input.switching_rates is empty")
select *, sum(probability) over (partition by ethnic_group, age) as all_switches
from (
    select former_group as ethnic_group, listed.ethnic_group as new_group, {{ each_age("listed") }} as age, probability
    from input.switching_rates as listed
    where former_group <> listed.ethnic_group and probability > 0 and coalesce(listed.age, 0) <= {{ max_age }}
)
