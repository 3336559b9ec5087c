"""`ethsql run`."""

import time
from pathlib import Path
from typing import Annotated, Any

import typer

from ethsql.cli.load import load_and_report
from ethsql.cli.options import DataFolder, options
from ethsql.errors import EthsqlError


def run(
    context: typer.Context,
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Runs; all if none.")] = None,
    data: DataFolder = None,
    to: Annotated[int | None, typer.Option(metavar="YEAR", help="End in this year.")] = None,
    assignments: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a setting this once.")
    ] = None,
) -> None:
    """Load what changed, then run the models, check them and store the results."""
    from ethsql.project.settings import parse_value

    changes: dict[str, Any] = {}
    for assignment in assignments or []:
        key, equals, value = assignment.partition("=")
        if not (key and equals):
            raise typer.BadParameter(f"'{assignment}' should be KEY=VALUE.", param_hint="--set")
        changes[key.strip()] = parse_value(value.strip())
    run_project(options(context).project, names, data, changes | ({"end_year": to} if to else {}))


def run_project(
    folder: Path,
    names: list[str] | None = None,
    data: Path | None = None,
    changes: dict[str, Any] | None = None,
) -> None:
    from ethsql.cli.summary import progress_bar, summarise
    from ethsql.project.config import Project
    from ethsql.project.settings import resolve_run
    from ethsql.run.execute import execute_run
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    project = Project.open(folder)
    runs = [resolve_run(project, name, changes) for name in dict.fromkeys(names or project.config.runs)]
    if not runs:
        raise EthsqlError(f"{project.file}: there is no run. Add one as [runs.NAME].")
    limit = project.config.project.memory_limit
    with open_warehouse(warehouse_path(folder), write=True, memory_limit=limit) as connection:
        load_and_report(connection, project, data)
        for chosen in runs:
            started = time.perf_counter()
            try:
                with progress_bar(chosen.name) as progress:
                    log = execute_run(connection, project, chosen, progress)
            except EthsqlError as error:
                raise EthsqlError(
                    f"{error}\nRun '{chosen.name}' was not stored. Earlier results are as they were."
                ) from error
            summarise(chosen, log, time.perf_counter() - started, project.config.project.synthetic)
