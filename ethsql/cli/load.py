"""`ethsql load`."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from ethsql.cli.options import DataFolder, options
from ethsql.cli.output import counted, say, warn
from ethsql.errors import Doubt, figure

if TYPE_CHECKING:
    from ethsql.project.config import Project
    from ethsql.read.reader import Reading
    from ethsql.warehouse.sql import Connection


def load(context: typer.Context, data: DataFolder = None) -> None:
    """Read the project's files into input.*. Only changed files are read again."""
    from ethsql.project.config import Project
    from ethsql.read.load import load
    from ethsql.run.analysis import refresh_views_and_comments
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.freshness import Freshness
    from ethsql.warehouse.runs import stored_runs

    project = Project.open(options(context).project)
    limit = project.config.project.memory_limit
    with open_warehouse(warehouse_path(project.folder), write=True, memory_limit=limit) as connection:
        unchanged = load(connection, project, data, describe_reading)
        _say_what_is_absent(connection, project)
        Freshness(connection, project, just_loaded=True).record()
        # Some views are there only while an input has files.
        if stored_runs(connection):
            refresh_views_and_comments(connection, project)
    if unchanged:
        say(f"{counted(unchanged, 'file')} unchanged since the last load.")


def load_briefly(connection: "Connection", project: "Project", data: Path | None) -> None:
    """Of what the reader notes, only its doubts are shown."""
    from ethsql.read.load import load
    from ethsql.warehouse.data_folder import data_folder

    read = []

    def report(file: str, reading: "Reading") -> None:
        read.append(file)
        for doubt in (note for note in reading.notes if isinstance(note, Doubt)):
            warn(f"{file}: {doubt}")

    unchanged = load(connection, project, data, report)
    _say_what_is_absent(connection, project)
    folder = data_folder(connection, project.folder)
    elsewhere = f" in {folder}" * (not folder.resolve().is_relative_to(project.folder.resolve()))
    if read:
        say(f"Read {counted(len(read), 'file')}{elsewhere}{f'; {unchanged} unchanged' * bool(unchanged)}.")
    elif unchanged:
        say(f"{counted(unchanged, 'file')}{elsewhere} unchanged since the last load.")


def _say_what_is_absent(connection: "Connection", project: "Project") -> None:
    from ethsql.project.locate import done_without
    from ethsql.warehouse.data_folder import data_folder

    for message in done_without(project, data_folder(connection, project.folder)):
        warn(message)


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
