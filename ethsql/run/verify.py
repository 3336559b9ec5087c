"""Checks without running: a project's models before a run, and a stored run afterwards."""

import json

from ethsql.models.library import Library
from ethsql.models.model import CHECKS
from ethsql.models.plan import Plan, plan_run
from ethsql.project.config import Project
from ethsql.project.settings import Run, default_run
from ethsql.run.checks import require
from ethsql.run.engine import Engine
from ethsql.run.execute import readable_tables, require_inputs
from ethsql.run.log import Checked
from ethsql.run.workspace import given_tables, open_workspace
from ethsql.warehouse.file import empty_warehouse
from ethsql.warehouse.inputs import create_input_table
from ethsql.warehouse.reference import build_reference
from ethsql.warehouse.runs import stored_tables
from ethsql.warehouse.sql import Connection, literal, records


def verify_models(project: Project, run: Run) -> Plan:
    """Binds every model and check to empty tables, which finds a wrong name or type without any data."""
    with empty_warehouse() as connection:
        build_reference(connection, project.resources)
        for name, table in project.loaders.tables.items():
            create_input_table(connection, name, table)
        given = readable_tables(connection, run)
        plan = plan_run(Library(project.resources, run), given)
        require_inputs(project, plan)
        with open_workspace(connection, given, dry=True) as workspace:
            # The second year reads the first year's tables, where the first read the seeds.
            Engine(plan, workspace).run(run.years[:2])
    return plan


def verify_stored_run(connection: Connection, project: Project, name: str) -> list[Checked]:
    """Runs again each check file that reads only what the run stored. Inputs may have changed since."""
    [stored] = records(connection, "select method, settings, stored_in from results.runs where run = ?", name)
    run = default_run(project.resources, name, **json.loads(stored["settings"]))
    library = Library(project.resources, run)

    tables = {table: place for table, place in given_tables(connection).items() if table.startswith("ref.")}
    for table, place in stored_tables(connection, stored["stored_in"]).items():
        tables[table] = (
            f"(select {literal(name)} as run, * from {place})" if table.startswith("results.") else place
        )
    checked = []
    with open_workspace(connection, tables) as workspace:
        for file in (file for file in library.paths if file.startswith(f"{CHECKS}.")):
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
