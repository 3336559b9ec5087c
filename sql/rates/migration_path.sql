-- How immigration and emigration move after the series, as multiples of its last year's: in a straight line to
-- a long-term total, or else with the national projection. Internal migration stays as it last was.
-- source: Wohland and others (2010), Tables 10.2 and 10.3
-- grain: year
-- checks: non_negative(immigration, emigration)
-- notes: no_projection(projected_migration, replaced={{ long_term_immigration > 0 and long_term_emigration > 0 }})
with last_year as (
    select * from rates.migration_series where year = (select max(series_year) from base.series_years)
){% if follow_projection %},

projection as ({{ followed_projection("projected_migration") }}),

assumed as (select year, is_whole, direction, sum(persons) as amount from projection group by all),

observed as (
    select unnest(['in', 'out']) as direction, unnest([sum(immigrants), sum(emigrants)]) as amount
    from last_year
    where {{ lies_in("projection") }}
),

followed as ({{ along_projection("assumed", "observed", ["direction"]) }})
{% endif %}

select
    years.year
    {% for name, people, direction, target in [
        ("immigration", "immigrants", "in", long_term_immigration),
        ("emigration", "emigrants", "out", long_term_emigration),
    ] %},
    {% if target %}
    1 + {{ progress(migration_target_year) }}
    * ({{ ratio(target, "(select sum(" ~ people ~ ") from last_year)", otherwise=1) }} - 1)
    {% elif follow_projection %}
    coalesce((select factor from followed where followed.year = years.year and direction = '{{ direction }}'), 1)
    {% else %}
    1::double
    {% endif %} as {{ name }}
    {% endfor %}
from base.series_years as years
