"""`ethsql load`."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from ethsql.cli.options import DataFolder, options
from ethsql.cli.output import counted, say
from ethsql.errors import figure

if TYPE_CHECKING:
    from ethsql.project.config import Project
    from ethsql.read.reader import Reading
    from ethsql.warehouse.sql import Connection


def load(context: typer.Context, data: DataFolder = None) -> None:
    """Read the project's files into input.*. Only changed files are read again."""
    from ethsql.project.config import Project
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    project = Project.open(options(context).project)
    limit = project.config.project.memory_limit
    with open_warehouse(warehouse_path(project.folder), write=True, memory_limit=limit) as connection:
        load_and_report(connection, project, data)


def load_and_report(connection: "Connection", project: "Project", data: Path | None) -> None:
    from ethsql.read.load import Loaded, load

    unchanged = []

    def report(loaded: Loaded) -> None:
        if loaded.reading:
            describe_reading(loaded.file, loaded.reading)
        else:
            unchanged.append(loaded.file)

    load(connection, project, data, report)
    if unchanged:
        say(f"{counted(len(unchanged), 'file')} unchanged since the last load.")


def describe_reading(file: str, reading: "Reading") -> None:
    cells = reading.cells
    sums = f" adding to {figure(reading.total)}, {counted(reading.subtotals, 'subtotal')} reconciled"
    extent = []
    if "year" in cells and cells["year"].notna().any():
        extent.append(" to ".join(map(str, sorted({cells["year"].min(), cells["year"].max()}))))
    if "area" in cells:
        extent.append(counted(cells["area"].nunique(), "area"))
    say(
        f"{file}: {counted(len(cells), 'cell')}{sums if reading.additive else ''} ({reading.layout})"
        + (f"; {', '.join(extent)}" if extent else "")
    )
    for note in reading.notes:
        say(f"    {note}")
