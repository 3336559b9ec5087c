-- The areas that are scored, and the districts in each. Where areas have merged between the run's geography and
-- the census's, the wider one is used. An area that either side covers only in part is left out.
-- grain: part
with run_areas as ({{ parts_of("select area from backtest.population") }}),

census_areas as (
    {{ parts_of("select area from backtest.counted as counted semi join backtest.sources as sources"
        ~ " on sources.role = 'later' and " ~ is_source("counted", "sources")) }}
),

paired as (
    select
        part,
        if(census_areas.parts > run_areas.parts, census_areas.area, run_areas.area) as area,
        greatest(census_areas.parts, run_areas.parts) as parts
    from run_areas
    inner join census_areas using (part)
    -- Files of several geographies may cover one district.
    qualify row_number() over (partition by part order by census_areas.parts, census_areas.area) = 1
)

select * from paired qualify count(*) over (partition by area) = parts
