-- The year's official components, if it has its own.
-- materialized: view
select * from base.components where year = {{ year }} and not held
