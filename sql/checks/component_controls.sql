-- Births, deaths and the four migration flows add up to the official figures in every area.
with official as (
    unpivot (
        select
            area, births, -deaths as deaths, internal_in, -internal_out as internal_out, international_in,
            -international_out as international_out
        from base.components
        where year = {{ year }}
    ) on columns(* exclude (area)) into name component value wanted
),

sums as (
    select area, component, sum(persons) as persons from results.components where year = {{ year }} group by all
)

select
    area, component, coalesce(sums.persons, 0) as found, official.wanted,
    found - official.wanted as gap, abs(gap) <= 0.001 as passed
from official
left join sums using (area, component)
