"""Runs the models of `sql/backtest` on a stored run, and keeps the scores with that run."""

from ethsql.backtest.censuses import BACKTEST_FILE, Censuses
from ethsql.errors import EthsqlError, listing
from ethsql.models.steps import Steps
from ethsql.project.config import Project
from ethsql.project.settings import default_run
from ethsql.run.analysis import create_analysis_views, refresh_views_and_comments
from ethsql.warehouse.attachments import attach_to_run
from ethsql.warehouse.runs import StoredRun, stored_tables
from ethsql.warehouse.sql import Connection, column, literal, scalar

_COMMON_GROUND = ("sources", "groups", "areas", "censuses")
_ESTIMATES = ("run", "shares_held", "change_ratios", "hamilton_perry", "age_census", "age_cells")
_SMALL_ESTIMATES = ("run", "shares_held", "simple_scaling", "age_census", "age_cells")
_KEPT = ("cells", "scores", "model_error", "coverage", "ages")


def score(
    connection: Connection, project: Project, stored: StoredRun, censuses: Censuses, year: int | None
) -> None:
    """Leaves every step in the in-memory database `backtest`. Only the last few are stored."""
    create_analysis_views(connection, project.catalogue, project.config.intervals)
    _gather(connection, stored, censuses, year)
    # A setting that is newer than the stored run takes its default.
    run = default_run(project.resources, stored.name, **stored.settings)
    known = run.settings | dict(project.config.intervals) | {"stored_run": stored.name}
    steps = Steps(project.catalogue, "backtest", known)
    if censuses.of_small_areas:
        _on_small_areas(connection, stored, steps)
    for name in _COMMON_GROUND:
        steps.execute(connection, name, f"create table backtest.{name} as")
    _require_common_ground(connection, stored, censuses)
    estimates = _SMALL_ESTIMATES if censuses.of_small_areas else _ESTIMATES
    for name in {"hamilton_perry", "simple_scaling"} - {*estimates}:
        connection.execute(
            f"create table backtest.{name} (area varchar, ethnic_group varchar, persons double)"
        )
    for name in estimates + _KEPT:
        steps.execute(connection, name, f"create table backtest.{name} as")
    _require_ages(connection, stored, censuses)
    kept = {f"results.backtest_{name}": (f"from backtest.{name}", steps.purpose(name)) for name in _KEPT}
    attach_to_run(connection, stored, kept)
    refresh_views_and_comments(connection, project)


def _gather(connection: Connection, stored: StoredRun, censuses: Censuses, year: int | None) -> None:
    run, classification = literal(stored.name), literal(stored.classification)
    none = "(select *, 0 as replicate from warehouse.results.population where false)"
    replicates = stored_tables(connection, stored.stored_in).get("results.replicates", none)
    connection.execute(
        f"""
        attach ':memory:' as backtest;
        create view backtest.population as
        select year, area, ethnic_group, sex, age, persons, {classification} as classification
        from warehouse.results.population where run = {run};
        create view backtest.replicates as select *, {classification} as classification from {replicates};
        create view backtest.classes as
        select area, scheme, class from warehouse.analysis.area_classes where run = {run};
        create table backtest.counted as
        select null::varchar as role, file, year, area, classification, ethnic_group, sex, age, persons
        from input.{"small_area_census" if censuses.of_small_areas else "census_ethnic"}
        where year <= {stored.run.base_year} or year = {year or "year"}
        """
    )
    scorable = "select count(*) from backtest.counted where year > ? and year <= ?"
    has_own = scalar(connection, scorable, stored.run.base_year, stored.run.end_year)
    for census in censuses.found:
        cells = census.reading.cells
        if year and census.role != "earlier":
            cells = cells[cells["year"] == year]
        if census.is_listed and has_own and cells["year"].min() > stored.run.end_year:
            continue
        wanted = ["year", "area", "classification", "ethnic_group", "sex", "age", "persons"]
        connection.register("reading", cells[[name for name in wanted if name in cells]])
        connection.execute(
            "insert into backtest.counted by name select *, ? as role, ? as file from reading",
            [census.role, census.file],
        )
        connection.unregister("reading")


def _on_small_areas(connection: Connection, stored: StoredRun, steps: Steps) -> None:
    """Sex and age are not scored, and without them the run is small enough to copy."""
    later = f"select distinct file from backtest.counted where year > {stored.run.base_year} order by all"
    files = column(connection, later)
    steps.execute(connection, "small_counts", "create or replace table backtest.counted as")
    if files and not column(connection, later):
        raise EthsqlError(
            f"{listing(files)} has none of the areas of run '{stored.name}', nor smaller ones in them."
            " From a zip, take the file for the run's level."
        )
    connection.execute(
        f"""
        create table backtest.by_group as
        select year, area, ethnic_group, classification, sum(persons) as persons, null::varchar as sex,
            null::integer as age
        from backtest.population group by year, area, ethnic_group, classification;
        create or replace view backtest.population as from backtest.by_group;
        create or replace view backtest.classes as
        select area, 'region' as scheme, arg_min(name, geography <> 'region') as class
        from warehouse.base.geographies
        where run = {literal(stored.name)} and geography in ('region', 'country')
            and wider_area not in (
                select parent from warehouse.ref.areas where level = 'country' and parent is not null
            )
        group by area
        """
    )


def _require_common_ground(connection: Connection, stored: StoredRun, censuses: Censuses) -> None:
    run = f"run '{stored.name}'"
    later = connection.execute("select year, classification from backtest.sources where role = 'later'")
    if not (found := later.fetchall()):
        advice = censuses.missing.get("later", f"Or name it in {BACKTEST_FILE}")
        raise EthsqlError(
            f"there is no census after {stored.run.base_year}, in a year of {run}, to score it against."
            f" Give a table of ethnic groups by area with --census FILE. {advice}."
        )
    year, classification = found[0]
    file = next((each.file for each in censuses.found if each.role == "later"), f"the census of {year}")
    years = column(connection, "select distinct year from backtest.population order by 1")
    if year not in years:
        held = f"{years[0]} to {years[-1]}" if years[1:] else listing(map(str, years))
        raise EthsqlError(f"{file} is a census of {year}, but {run} has figures only for {held}.")
    if year == stored.run.base_year:
        raise EthsqlError(
            f"{file} is a census of {year}, in which {run} starts. A backtest needs a later one."
        )
    used = scalar(connection, "select given from backtest.sources where role = 'earlier'")
    for census in (
        each for each in censuses.found if each.role == "earlier" and not (used or each.is_listed)
    ):
        raise EthsqlError(f"--earlier: {census.file} is not from before the census on which {run} is based.")
    if not scalar(connection, "select count(scored_group) from backtest.groups"):
        raise EthsqlError(
            f"{file} has the groups of '{classification}' and {run} those of '{stored.classification}'."
            " Add rows to reference/ethnic_crosswalk.csv that pool both into one classification."
        )
    if not scalar(connection, "select sum(persons) from backtest.censuses where role = 'later'"):
        raise EthsqlError(f"{file} and {run} have no whole area in common.")
    absent = """
        select distinct name from backtest.groups
        where scored_group not in (
            select scored_group from backtest.censuses
            inner join backtest.groups using (classification, ethnic_group)
            where role = 'later'
        )
        and (classification, ethnic_group) in (select (classification, ethnic_group) from backtest.population)
        order by name
    """
    if lacking := column(connection, absent):
        raise EthsqlError(f"{file} has no figures for {listing(lacking)}, so its shares cannot score {run}.")


def _require_ages(connection: Connection, stored: StoredRun, censuses: Censuses) -> None:
    scored = (
        "select count(*) from backtest.age_cells, (select 1 from backtest.age_census where file = ? limit 1)"
    )
    for census in censuses.found:
        if census.role == "ages" and not (census.is_listed or scalar(connection, scored, census.file)):
            year = scalar(connection, "select year from backtest.sources where role = 'later'")
            raise EthsqlError(
                f"--ages: {census.file} cannot score run '{stored.name}'. It must give groups by age in"
                f" {year}, for areas that the run covers whole, and the run must not borrow that census."
            )
