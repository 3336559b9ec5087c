-- The year's components for each area and group, with the people affected by each cap. One pass over the cells
-- sums the columns that the earlier steps made.
-- source: Wohland and others (2010), section 5.2.7
-- grain: area, ethnic_group
-- components: deaths(-deaths); international_out(-emigrants); international_in(immigrants)
-- components: internal_out(-leavers); internal_in(arrivals); floor_adjustment(floored)
-- checks: non_negative(deaths, emigrants, immigrants, leavers, arrivals); moves_balance()
-- notes: caps(
--     survival_capped="The series would lift some chances of surviving above 1, so they are capped.",
--     deaths_capped="More would die in some cells than they hold, so deaths are capped.",
--     emigrants_capped="More would emigrate from some cells than survive, so emigrants are capped.",
--     leavers_capped="More would leave some cells than remain in them, so leavers are capped.",
--     undrawn="No other area draws some movers, so they stay in their own.")
select
    area,
    ethnic_group,
    {% for column in ["deaths", "emigrants", "immigrants", "leavers", "arrivals", "moved_in", "moved_out", "undrawn"] %}
    sum(cells.{{ column }}) as {{ column }},
    {% endfor %}
    {{ "sum(cells.ending - cells.unfloored)" if is_held() else "0::double" }} as floored,
    sum(if(cells.dying < 0, -cells.dying * cells.persons, 0)) as survival_capped,
    sum(cells.dead - cells.deaths) as deaths_capped,
    sum(cells.emigrating - cells.emigrants) as emigrants_capped,
    sum(cells.departing - cells.leavers) as leavers_capped
from ethpop.projected as cells
group by all
