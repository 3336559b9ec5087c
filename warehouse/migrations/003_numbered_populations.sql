-- In format 3 a run's schema may hold its population as a view of private tables. Stored runs stay as they are,
-- but a release that looks only for tables would lose such a population, so it must refuse the file.
select 1;
