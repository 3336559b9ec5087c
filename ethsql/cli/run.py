"""`ethsql run`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ethsql.cli.load import load_and_report
from ethsql.cli.options import DataFolder, options
from ethsql.cli.output import say


def run(
    context: typer.Context,
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Runs; all if none.")] = None,
    data: DataFolder = None,
    to: Annotated[int | None, typer.Option(metavar="YEAR", help="End in this year.")] = None,
    assignments: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a setting this once.")
    ] = None,
    store_as: Annotated[
        str | None,
        typer.Option(
            "--as", metavar="NEW", help="Store under this name, and keep the stored run to compare."
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Run even if nothing has changed.")] = False,
) -> None:
    """Load and run what has changed, check it and store the results."""
    from ethsql.project.settings import parse_value

    changes: dict[str, Any] = {}
    for assignment in assignments or []:
        key, equals, value = assignment.partition("=")
        if not (key and equals):
            raise typer.BadParameter(f"'{assignment}' should be KEY=VALUE.", param_hint="--set")
        changes[key.strip()] = parse_value(value.strip())
    changes |= {"end_year": to} if to else {}
    run_project(options(context).project, names, data, changes, store_as=store_as, force=force)


def run_project(
    folder: Path,
    names: list[str] | None = None,
    data: Path | None = None,
    changes: dict[str, Any] | None = None,
    *,
    store_as: str | None = None,
    force: bool = False,
) -> None:
    from ethsql.cli.summary import progress_bar, summarise
    from ethsql.develop.overrides import remember_originals, upgrade_notices
    from ethsql.project.config import Project
    from ethsql.run.schedule import make_runs, request_runs
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    project = Project.open(folder)
    requests = request_runs(project, names, changes or {}, store_as)
    limit = project.config.project.memory_limit
    with open_warehouse(warehouse_path(folder), write=True, memory_limit=limit) as connection:
        load_and_report(connection, project, data)
        for outcome in make_runs(connection, project, requests, force, progress_bar):
            summarise(outcome, project.config.project.synthetic)
    remember_originals(folder)
    for notice in upgrade_notices(folder):
        say(notice)
    if store_as and store_as != requests[0].declared_as:
        say(f"To see what differs: ethsql compare {requests[0].declared_as} {store_as}")
