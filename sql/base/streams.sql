-- Every stream's share of each official flow. What the named streams leave of an international flow is the
-- passenger survey's. What they leave of an internal flow is moves among the run's areas, so far as the matrix
-- of moves says so and arrivals equal departures; the remainder is with the rest of the UK.
-- source: ONS (2011), Domestic Migration; International migration
-- grain: year, area, component, stream
-- checks: adds_to_one(share, by=[year, area, component])
with official as (
    unpivot (select year, area, internal_in, internal_out, international_in, international_out from base.components)
    on columns(* exclude (year, area)) into name component value total
),

unnamed as (
    select year, area, component, official.total, greatest(1 - coalesce(sum(named.share), 0), 0) as share
    from official
    left join base.named_streams as named using (year, area, component)
    group by all
),

in_matrix as (
    {% if "internal_moves" in supplied %}
    {% for component, here, there in [
        ("internal_in", "destination", "origin"), ("internal_out", "origin", "destination")
    ] %}
    select
        years.year, moves.{{ here }} as area, '{{ component }}' as component,
        sum(if(moves.{{ there }} is null, 0, moves.persons)) / sum(moves.persons) as among_areas
    from base.district_moves as moves
    inner join (select distinct year, source_year from rates.route_bands) as years using (source_year)
    where moves.{{ here }} is not null and not moves.crosses_border
    group by all
    {{ "union all" if not loop.last }}
    {% endfor %}
    {% else %}
    select year, area, component, 1 as among_areas from official where false
    {% endif %}
),

internal as (
    select
        unnamed.*, unnamed.share * coalesce(in_matrix.among_areas, 1) as among_areas,
        sum(unnamed.total * unnamed.share * coalesce(in_matrix.among_areas, 1))
            over (partition by year, component) as moves
    from unnamed
    left join in_matrix using (year, area, component)
    where starts_with(component, 'internal_')
),

balanced as (
    select *, among_areas * {{ ratio("min(moves) over (partition by year)", "moves") }} as matched from internal
)

select year, area, component, stream, modelled_as, sum(share) as share
from (
    select year, area, component, stream, modelled_as, share from base.named_streams
    union all
    select year, area, component, 'survey' as stream, 'survey' as modelled_as, share
    from unnamed
    where starts_with(component, 'international_')
    union all
    select year, area, component, 'areas' as stream, 'areas' as modelled_as, matched as share from balanced
    union all
    select year, area, component, 'rest_of_uk' as stream, 'rest_of_uk' as modelled_as, share - matched as share
    from balanced
    where share - matched > 1e-10
)
group by all
