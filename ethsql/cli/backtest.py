"""`ethsql backtest`."""

from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.explain import Handout, deliver
from ethsql.cli.load import describe_reading
from ethsql.cli.options import options


def backtest(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A stored run.")],
    census: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="A later census by area and group. If none, the one in backtest.toml or among the inputs.",
        ),
    ] = None,
    earlier: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A census before the run's own, for the Hamilton-Perry baseline."),
    ] = None,
    ages: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The later census by group and age, national or local."),
    ] = None,
    year: Annotated[
        int | None, typer.Option(metavar="Y", help="The later census's year, if there are several or none.")
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where the files of backtest.toml are, if not with the inputs."),
    ] = None,
    top: Annotated[int, typer.Option(metavar="N", min=1, help="How many of the worst areas to name.")] = 10,
    output: Handout = None,
) -> None:
    """Score a run against a later census, beside two simple baselines."""
    from ethsql.backtest.account import account
    from ethsql.backtest.censuses import read_censuses
    from ethsql.backtest.score import score
    from ethsql.project.config import Project
    from ethsql.trace.as_run import cautions
    from ethsql.warehouse.data_folder import data_folder
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.runs import stored_run

    project = Project.open(options(context).project)
    path, limit = warehouse_path(project.folder), project.config.project.memory_limit
    # Opened for reading, a missing warehouse is an error and is not created.
    with open_warehouse(path, write=path.is_file(), memory_limit=limit) as connection:
        stored = stored_run(connection, name)
        folder = data or data_folder(connection, project.folder)
        given = {"later": census, "earlier": earlier, "ages": ages}
        censuses = read_censuses(project, folder, given, year, stored.run.method == "small_area")
        for each in censuses.found:
            describe_reading(each.file, each.reading)
        score(connection, project, stored, censuses, year)
        document = account(connection, name, censuses, cautions(connection, project, stored), top)
    deliver(document, output, project, [name])
