-- The later census by group and age: the table given for that, or else the later census itself if it has ages. It may
-- be national or local. A hindcast has borrowed its ages from that census, and so has no rows.
-- grain: area, classification, ethnic_group, age
with offered as (
    select counted.*
    from backtest.counted as counted
    inner join backtest.sources as sources on sources.role = 'later' and counted.year = sources.year
    where counted.age is not null and {{ later_census }} = 0
        and (counted.role = 'ages' or {{ is_source("counted", "sources") }})
    qualify rank() over (order by counted.role is distinct from 'ages', counted.file) = 1
)

select
    area, classification, ethnic_group, age, any_value(file) as file,
    if(count(persons) = count(*), sum(persons), null) as persons
from offered
group by all
