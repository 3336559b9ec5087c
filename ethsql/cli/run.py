"""`ethsql run`."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ethsql.cli.load import load_briefly
from ethsql.cli.options import DataFolder, command_for, options
from ethsql.cli.output import say, warn

if TYPE_CHECKING:
    from ethsql.run.execute import Request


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
    force: Annotated[
        bool, typer.Option("--force", help="Build everything afresh, even if replicates would go.")
    ] = False,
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
    folder = options(context).project
    requests = run_project(folder, names, data, changes, store_as=store_as, force=force)
    first, command = requests[0], command_for(folder)
    if first.run.name != first.declared_as:
        say(f"To see what differs: {command} compare {first.declared_as} {first.run.name}")
    else:
        say(f"Next: {command} report {first.run.name} -o report.html")


def run_project(
    folder: Path,
    names: list[str] | None = None,
    data: Path | None = None,
    changes: dict[str, Any] | None = None,
    *,
    store_as: str | None = None,
    force: bool = False,
) -> list["Request"]:
    import duckdb

    from ethsql.cli.summary import draw_attention, summarise
    from ethsql.project.config import Project
    from ethsql.project.overrides import remember_originals, upgrade_notices
    from ethsql.run.parsed import remembering_syntax
    from ethsql.run.schedule import make_runs, request_runs
    from ethsql.run.verify import unused_files
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.runs import naming_what_was_stored

    project = Project.open(folder)
    requests = request_runs(project, names, changes or {}, store_as)
    limit, made = project.config.project.memory_limit, []
    with (
        remembering_syntax(project),
        naming_what_was_stored(warehouse_path(folder)),
        open_warehouse(warehouse_path(folder), write=True, memory_limit=limit) as connection,
    ):
        for warning in unused_files(project):
            warn(warning)
        load_briefly(connection, project, data)
        try:
            for outcome in make_runs(connection, project, requests, force):
                summarise(connection, outcome, project.config.project.synthetic)
                made.append(outcome.run.name)
        finally:
            # The runs before one that fails are stored, so their warnings still matter.
            with suppress(duckdb.Error):
                draw_attention(connection, project, made, command_for(folder))
    remember_originals(folder)
    for notice in upgrade_notices(folder):
        warn(notice)
    return requests
