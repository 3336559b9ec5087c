"""`ethsql report`."""

from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.export import AgeBands, Areas, Classification, Years
from ethsql.cli.options import options
from ethsql.cli.output import require_suffix, say, say_written

_LARGEST_TO_EMAIL = 20e6


def report(
    context: typer.Context,
    names: Annotated[list[str], typer.Argument(metavar="NAME...", help="Stored runs, to show side by side.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="A .html file.")],
    map_file: Annotated[
        Path | None, typer.Option("--map", metavar="FILE", help="The areas' shapes, as HexJSON or GeoJSON.")
    ] = None,
    years: Years = None,
    areas: Areas = None,
    classification: Classification = None,
    ages: AgeBands = None,
) -> None:
    """Write one web page of charts and a map, which works offline."""
    require_suffix(output, (".html", ".htm"))
    from ethsql.publish.extract import Choices, extracts
    from ethsql.publish.report.page import write_report

    choices = Choices(years, areas or (), classification=classification, ages=ages)
    with extracts(options(context).project, names, choices) as chosen:
        for warning in write_report(output, chosen, map_file):
            say(warning)
    say_written(output)
    if output.stat().st_size > _LARGEST_TO_EMAIL:
        say("That is large to send. --years, --areas, --ages and --classification each make it smaller.")
