{# Rates by age as rates by cohort: a woman spends half the year at each of two ages. The cohort below the
   first age is included, which keeps the total fertility rate. #}
{% macro by_cohort(source, column, keys) %}
select {{ keys | join(", ") }}, (age + halves.later)::integer as cohort, sum({{ column }}) / 2 as {{ column }}
from {{ source }}
cross join range(2) as halves (later)
group by all
{% endmacro %}


{# The value in `year` on a straight line from `start` to `finish`, which holds from the year `last`. #}
{% macro between_years(year, first, last, start, finish) %}
(
    {{ start }} + ({{ finish }} - ({{ start }}))
    * least(1, ({{ year }} - {{ first }}) / greatest({{ last }} - {{ first }}, 1))
)
{% endmacro %}


{# The rows of the national projection in an input table: that which overlaps the run and reaches furthest.
   `is_whole` is true if the run covers all of its area, and so takes its level. If that level `dates`, a projection
   from before the jump-off gives only its trend. #}
{% macro followed_projection(table, dates=true) %}
select
    *,
    area in ({{ whole_sources() }})
    and (not {{ dates | literal }} or min(year) over () >= (select year from base.jump_off)) as is_whole
from input.{{ table }}
semi join (
    select file, area
    from input.{{ table }}
    where area in (select source from base.area_lookup)
    group by all
    order by max(year) desc, file asc, area asc
    limit 1
) using (file, area)
{% endmacro %}


{% macro lies_in(projection) %}
area in (select area from base.area_lookup where source in (select area from {{ projection }}))
{% endmacro %}


{# For each year after the series, a projection's `amount` as a multiple of where the run stands, within `keys`.
   That is the run's own last figure, in `observed`, if it covers the projection's area. A part of that area
   keeps its own level and takes only the trend. Past `until`, or the projection's end, the last year holds. #}
{% macro along_projection(assumed, observed, keys, until=9999) %}
{% set by = keys | join(", ") %}
select years.year, {{ by }}, {{ ratio("assumed.amount", "start.amount", otherwise=1) }} as factor
from (
    select years.year, max(supplied.year) as source_year
    from base.series_years as years
    inner join (select distinct year from {{ assumed }}) as supplied
        on supplied.year <= least(years.year, {{ until }}) and supplied.year > years.series_year
    group by years.year
) as years
inner join {{ assumed }} as assumed on years.source_year = assumed.year
inner join (
    select {{ by }}, if(first_year.is_whole, observed.amount, first_year.amount) as amount
    from (
        select * from {{ assumed }}
        where year >= (select max(series_year) from base.series_years)
        qualify year = min(year) over ()
    ) as first_year
    inner join {{ observed }} as observed using ({{ by }})
) as start using ({{ by }})
{% endmacro %}


{# A `factor` that draws each group's `share` of an area, sex and band of `residents` back towards its concentration at
   the jump-off, which `earlier` carries. Otherwise immigrants change the residents, whom arrivals from the rest of the
   country then copy, and a place with much turnover soon loses all its majority. #}
{% macro anchored(residents, earlier) %}
with national as (
    select
        ethnic_group, sex, band, sum(persons + 1e-9) / sum(sum(persons + 1e-9)) over (partition by sex, band) as share
    from {{ residents }}
    group by ethnic_group, sex, band
),

now as (
    select area, ethnic_group, sex, band, (residents.share + 1e-9) / national.share as concentration
    from {{ residents }} as residents
    inner join national using (ethnic_group, sex, band)
    where {{ year }} > (select year from base.jump_off)
)

select
    area, ethnic_group, sex, band, coalesce(earlier.concentration, now.concentration) as concentration,
    (coalesce(earlier.concentration, now.concentration) / now.concentration) ** {{ arrival_anchor }} as factor
from now
left join {{ earlier }} as earlier using (area, ethnic_group, sex, band)
{% endmacro %}
