-- The share of each flow whose groups are fitted: moves among the run's areas, and the passenger survey's
-- migrants with the switchers. Without a table of streams, that is the whole flow.
-- grain: area
select
    area,
    {% for flow in ["internal_in", "internal_out", "international_in", "international_out"] %}
    {% if "migration_streams" in supplied %}
    greatest(sum(share) filter (component = '{{ flow }}' and modelled_as in ('areas', 'survey')), 0) as {{ flow }},
    {% else %}
    1::double as {{ flow }},
    {% endif %}
    {% endfor %}
{% if "migration_streams" in supplied %}
from base.streams
where year = {{ rates_year() }}
group by area
{% else %}
from base.areas
{% endif %}
