"""One run, from the warehouse's inputs to its stored results."""

import json
from collections.abc import Callable, Collection, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import Plan, plan_run
from ethsql.progress import Progress
from ethsql.project.config import Project
from ethsql.project.settings import Run
from ethsql.run import passed_over
from ethsql.run.engine import Engine
from ethsql.run.log import Log, Note
from ethsql.run.unused_inputs import unread_tables, usage_of_files
from ethsql.run.workspace import given_tables, open_workspace
from ethsql.warehouse.buffers import release_buffers
from ethsql.warehouse.cache import project_cache
from ethsql.warehouse.provenance import Pantry, runs_read_by
from ethsql.warehouse.runs import storing
from ethsql.warehouse.sql import Connection, literal, records

STORED = ("stored.runs", "stored.population", "stored.components")


@dataclass(frozen=True)
class Request:
    """A run, and how it was asked for."""

    run: Run
    declared_as: str
    overrides: dict[str, Any] = field(default_factory=dict)


def execute_run(
    connection: Connection,
    project: Project,
    request: Request,
    progress: Progress = lambda *_: None,
    read_elsewhere: Callable[[str], bool] = lambda _: False,
) -> Log:
    """Replaces the stored run of this name, or fails and leaves it as it was.

    `read_elsewhere` says whether another of the project's runs reads an input table.
    """
    run, cache = request.run, project_cache(connection, project)
    # Taken first, so that a file edited during a long run leaves that run out of date.
    pantry = Pantry(connection, project, just_loaded=True)
    pantry.ingredients(run, (), ())
    plan = plan_run(Library(project.catalogue, run), readable_tables(connection, run))
    require_inputs(project, plan)
    inputs = plan.inputs(plan.used)
    provenance = [asdict(each) for each in pantry.ingredients(run, {*plan.used, *plan.idle}, inputs)]
    tables = readable_tables(connection, run, inputs)
    loaded = records(connection, f"select input_table, file, sha256 from {tables['input.files']}")

    with storing(connection) as store:
        with open_workspace(connection, tables, side_by_side=True) as workspace:

            def keep(name: str, query: str, comment: str, key: str) -> None:
                store.tables.append(workspace.connection, name, query, comment, key)

            def keep_years(name: str, query: str, comment: str, years: Sequence[int]) -> None:
                store.tables.append_years(workspace.connection, name, query, comment, years)

            def tidy() -> None:
                release_buffers(workspace.connection, project.config.project.memory_limit)

            engine = Engine(plan, workspace, keep, progress, tidy=tidy, store_years=keep_years, cache=cache)
            try:
                engine.run()
            finally:
                cache.trim()
            slips = [*passed_over.in_run(project, plan), *passed_over.unknown_codes(plan, workspace)]
            engine.log.notes += [Note(None, "warning", source, message, None) for source, message in slips]
            classification = engine.classification()
            # The workspace has let go of this table by now.
            if lookup := store.place_of("base.area_lookup"):
                workspace.show("base.area_lookup", f"from {lookup}")
            usage = usage_of_files(engine.records, project, plan, bool(lookup))
            engine.log.notes += [*unread_tables(project, plan, read_elsewhere), *usage.notes]
        read = plan.inputs(plan.models)
        loaded = [
            row
            for row in loaded
            if row["input_table"] in read and (row["input_table"], row["file"]) not in usage.unused
        ]
        facts = {
            "classification": classification,
            "synthetic": project.config.project.synthetic,
            "declared_as": request.declared_as,
            "overrides": json.dumps(request.overrides),
        }
        store.publish(run, facts, engine.log.rows() | {"inputs": loaded, "provenance": provenance})
    return engine.log


def readable_tables(
    connection: Connection, run: Run, inputs: Collection[str] | None = None
) -> dict[str, str]:
    """The tables outside the run that its models may read, each with the SQL that finds it.

    A run sees only the files of its own `inputs` and the runs that it names, so nothing else can alter it.
    """
    tables = given_tables(connection)
    if inputs is not None:
        tables["input.files"] = _restricted(tables["input.files"], "input_table", inputs)
    for name in STORED:
        tables[name] = _restricted(name.replace("stored", "warehouse.results"), "run", runs_read_by(run))
    return tables


def require_inputs(project: Project, plan: Plan) -> None:
    needed = plan.inputs(plan.models) - set(plan.library.run.settings.get("optional_inputs", []))
    absent = [
        f"  [[inputs.{name}]]  {table.description}\n      {table.sources}"
        for name, table in project.loaders.tables.items()
        if table.required and name in needed and not project.config.inputs.get(name)
    ]
    if absent:
        opening = f"{project.file}: run '{plan.library.run.name}' needs a file for each of these tables:"
        raise EthsqlError("\n".join([opening, *absent]))


def _restricted(table: str, column: str, values: Collection[str]) -> str:
    chosen = f"{column} in ({', '.join(map(literal, sorted(values)))})" if values else "false"
    return f"(select * from {table} where {chosen})"
