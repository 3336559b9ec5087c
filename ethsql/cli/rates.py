"""`ethsql rates`."""

from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.export import Areas, Geographies, Years
from ethsql.cli.load import load_briefly
from ethsql.cli.options import Confidential, options
from ethsql.cli.output import FORMATS, require_suffix, say, say_written, warn


def rates(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The stored run that gives the populations.")],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="A .xlsx, .csv or .parquet.")
    ],
    events: Annotated[
        list[str] | None, typer.Option("--event", metavar="KIND", help="Only this kind of event.")
    ] = None,
    years: Years = None,
    pool: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, help="Every N years in a row, instead of each year and all together."
        ),
    ] = None,
    areas: Areas = None,
    geography: Geographies = None,
    no_sex: Annotated[bool, typer.Option("--no-sex", help="Leave out each sex's own rates.")] = False,
    confidential: Confidential = False,
) -> None:
    """Write standardised rates of your events, with small counts suppressed."""
    require_suffix(output, FORMATS)
    from ethsql.project.config import Project
    from ethsql.publish.extract import Choices, extracts
    from ethsql.publish.rates.files import write_rates
    from ethsql.publish.rates.notes import notices
    from ethsql.publish.rates.table import Rates
    from ethsql.run.schedule import tidy_catalogue
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    project = Project.open(options(context).project)
    limit = project.config.project.memory_limit
    # No run reads the events, so nothing else would show that their files had changed.
    with open_warehouse(warehouse_path(project.folder), write=True, memory_limit=limit) as connection:
        load_briefly(connection, project, None)
        tidy_catalogue(connection, project)
    choices = Choices(years=years, areas=areas or (), geographies=geography or (), by_sex=not no_sex)
    with extracts(project.folder, [name], choices) as [extract]:
        chosen = Rates(extract, events or (), pool, is_exact=confidential)
        for notice in notices(chosen):
            say(notice)
        for doubt in chosen.doubts():
            warn(doubt)
        write_rates(chosen, output)
    say_written(output)
