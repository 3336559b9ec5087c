-- The matrix of moves on the run's areas. An end that lies outside them is NULL, and a matrix of wider areas,
-- such as regions, is of no use. `band` is the migrant band in which the matrix's own age band begins.
-- source: ONS (2011), Domestic Migration
-- grain: source_year, period, origin, destination, band, crosses_border
-- needs: input.internal_moves
-- notes: if_empty(base.district_moves, "internal_moves has no moves of this run's districts, and is not used.",
--     kind=warning)
with ends as (
    select source, if(bool_and(inside), any_value(area), null) as area from base.area_lookup group by all
),

moves as (
    select
        moves.year as source_year, moves.period, moves.file, origins.area as origin, destinations.area as destination,
        bands.band,
        coalesce(list_has_any(
            [moves.origin, moves.destination], (select list(area) from ref.migration_streams where area is not null)
        ), false) as crosses_border,
        sum(moves.persons) as persons
    from input.internal_moves as moves
    inner join (select distinct age, band from base.ages) as bands
        on bands.age = least(coalesce(moves.age, 0), {{ max_age }})
    left join ends as origins on moves.origin = origins.source
    left join ends as destinations on moves.destination = destinations.source
    where origins.area is distinct from destinations.area and moves.persons > 0
    group by all
),

latest as (
    select source_year, period, arg_max(file, files.position) as file
    from (select distinct source_year, period, file from moves) as years
    inner join input.files as files using (file)
    group by all
)

select moves.* exclude (file) from moves semi join latest using (source_year, period, file)
