-- Flows with Scotland, Northern Ireland and the rest of the UK, and asylum and Irish flows, by group. Each takes
-- its share of the area's flow at every sex and age. Nobody leaves from a group that is not there.
-- source: ONS (2011), Migration to and from other parts of the UK; Asylum Seekers; Irish Flows
-- grain: area, stream, ethnic_group, sex, band
with sizes as (
    select
        area, streams.stream, totals.sex, totals.band,
        {% for direction, column in [("in", "arriving"), ("out", "leaving")] %}
        sum(streams.share * case streams.component
            when 'internal_{{ direction }}' then totals.all_internal_{{ direction }}
            when 'international_{{ direction }}' then totals.all_international_{{ direction }}
            else 0
        end) as {{ column }},
        {% endfor %}
    from base.streams as streams
    inner join ons.migrants_by_band as totals using (area)
    where streams.year = {{ rates_year() }} and streams.modelled_as not in ('areas', 'survey')
    group by all
),

weights as (
    select
        area, mixes.stream, ethnic_group, sex, band, mixes.flow, residents.share as resident, mixes.arriving,
        if(mixes.flow = 'internal', expected.internal_out, expected.international_out) as at_risk,
        if(mixes.flow = 'internal', at_risk * mixes.leaving_weight, if(at_risk > 0, mixes.leaving, 0)) as leaving
    from ons.leavers_by_band as expected
    inner join ons.residents as residents using (area, ethnic_group, sex, band)
    inner join ons.minor_mixes as mixes using (ethnic_group, band)
),

sums as (
    select area, stream, sex, band, sum(arriving) as arriving, sum(leaving) as leaving, sum(at_risk) as at_risk
    from weights
    group by all
)

select
    area, stream, weights.ethnic_group, sex, band, weights.flow,
    sizes.arriving * {{ ratio("weights.arriving", "sums.arriving", otherwise="weights.resident") }} as arriving,
    sizes.leaving * {{ ratio("weights.leaving", "sums.leaving", ratio("weights.at_risk", "sums.at_risk")) }} as leaving
from weights
inner join sums using (area, stream, sex, band)
inner join sizes using (area, stream, sex, band)
