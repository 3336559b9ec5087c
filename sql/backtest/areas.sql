-- The areas that are scored, and the districts in each. Where areas have merged between the run's geography and
-- the census's, the wider one is used. An area that either side covers only in part is left out.
-- grain: part
{{ common_areas(
    "select area from backtest.counted as counted semi join backtest.sources as sources"
    ~ " on sources.role = 'later' and " ~ is_source("counted", "sources")
) }}
