"""Checks without running: a project's models before a run, and a stored run afterwards."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache

from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import Plan, plan_run
from ethsql.project.catalogue import CHECKS, ONCE, schema_of
from ethsql.project.config import Project
from ethsql.project.resources import BUILTIN
from ethsql.project.settings import Run, default_run, resolve_run
from ethsql.run.checks import require
from ethsql.run.engine import Engine
from ethsql.run.execute import STORED, readable_tables, require_inputs
from ethsql.run.log import Checked
from ethsql.run.passed_over import in_project
from ethsql.run.workspace import given_tables, open_workspace
from ethsql.text import read_text
from ethsql.warehouse.file import empty_warehouse
from ethsql.warehouse.inputs import create_input_tables
from ethsql.warehouse.reference import build_reference
from ethsql.warehouse.runs import stored_tables
from ethsql.warehouse.sql import Connection, literal, records

_REFERENCE_TABLE = re.compile(r"create (?:or replace )?(?:table|view) (ref\.\w+)")


@dataclass(frozen=True)
class Rehearsal:
    plan: Plan
    columns: dict[str, dict[str, str]]
    """The columns and types of every table that the run makes or may read."""


@contextmanager
def blank_warehouse(project: Project) -> Iterator[Connection]:
    """A warehouse in memory, with the reference tables filled and the input tables empty."""
    with empty_warehouse() as connection:
        build_reference(connection, project.resources)
        create_input_tables(connection, project.loaders.tables)
        yield connection


def declared_tables(project: Project) -> set[str]:
    """The names of the tables outside a run that its models may read, found without a warehouse."""
    texts = [read_text(path) for path in (BUILTIN / "warehouse" / "reference").glob("*.sql")]
    return {
        *(f"input.{name}" for name in [*project.loaders.tables, "files"]),
        *(name for text in texts for name in _REFERENCE_TABLE.findall(text)),
        *STORED,
    }


def plan_of(project: Project, run: Run) -> Plan:
    return plan_run(Library(project.catalogue, run), declared_tables(project))


def plans_of(project: Project) -> Callable[[Sequence[str]], Iterator[Plan]]:
    """Plans the named runs, each only when it is asked for. One that cannot be planned is passed over.

    Their first years come first, which are quick to plan, and usually enough to show that something is used.
    """

    @cache
    def plan(name: str, is_whole: bool) -> Plan | None:
        with suppress(EthsqlError):
            run = resolve_run(project, name)
            end_year = run.end_year if is_whole else min(run.end_year, run.base_year + 1)
            return plan_of(project, Run(name, run.settings | {"end_year": end_year}))
        return None

    return lambda names: filter(None, (plan(name, is_whole) for is_whole in (False, True) for name in names))


def unused_files(project: Project) -> list[str]:
    """A warning for each file of the project's that has no effect on any of its runs."""
    return in_project(project, plans_of(project)(list(project.config.runs)))


def rehearse(connection: Connection, project: Project, run: Run) -> Rehearsal:
    """Binds every model and check to a blank warehouse, which finds a wrong name or type without data."""
    given = readable_tables(connection, run)
    plan = plan_run(Library(project.catalogue, run), given)
    with open_workspace(connection, given, dry=True) as workspace:
        Engine(plan, workspace).run(_years_that_differ(plan))
        columns: dict[str, dict[str, str]] = defaultdict(dict)
        for row in records(
            connection,
            "select schema_name || '.' || table_name as name, column_name, data_type from duckdb_columns()"
            " where database_name = current_database() order by name, column_index",
        ):
            columns[row["name"]][row["column_name"]] = row["data_type"]
    return Rehearsal(plan, dict(columns))


def verify_models(connection: Connection, project: Project, run: Run) -> Plan:
    plan = rehearse(connection, project, run).plan
    require_inputs(project, plan)
    return plan


def _years_that_differ(plan: Plan) -> list[int]:
    """The first year reads the seeds and the second the first's tables. Later, a template may branch."""
    run = plan.library.run
    yearly = [name for name in plan.used if schema_of(name) not in ONCE]
    first_of_shape: dict[tuple[str, ...], int] = {}
    for year in run.years[1:] if plan.steps_through_years else ():
        first_of_shape.setdefault(tuple(plan.library.model(name, year).source.shape for name in yearly), year)
    return [*run.years[:1], *first_of_shape.values()]


def verify_stored_run(connection: Connection, project: Project, name: str) -> list[Checked]:
    """Runs again each check file that reads only what the run stored. Inputs may have changed since."""
    [stored] = records(connection, "select method, settings, stored_in from results.runs where run = ?", name)
    run = default_run(project.resources, name, **json.loads(stored["settings"]))
    library = Library(project.catalogue, run)

    tables = {table: place for table, place in given_tables(connection).items() if table.startswith("ref.")}
    for table, place in stored_tables(connection, stored["stored_in"]).items():
        tables[table] = (
            f"(select {literal(name)} as run, * from {place})" if table.startswith("results.") else place
        )
    checked = []
    with open_workspace(connection, tables) as workspace:
        checks = project.catalogue.in_schema(CHECKS)
        for file in (file for file in checks if library.serves_this_method(file) and library.is_on(file)):
            reads = library.reads(file).keys()
            if reads <= tables.keys():
                for year in _years(run, set(reads)):
                    model = library.model(file, year or run.base_year)
                    checked += [require(workspace, model, check, year) for check in model.checks]
    return checked


def _years(run: Run, reads: set[str]) -> list[int | None]:
    if "results.components" in reads:
        return [*run.years]
    return [run.base_year, *run.years] if "results.population" in reads else [None]
