"""`ethsql runs`."""

import sys

import typer

from ethsql.cli.options import options
from ethsql.cli.output import show_table, write_csv


def runs(context: typer.Context) -> None:
    """List the declared and the stored runs, marking those that are out of date or synthetic."""
    from ethsql.project.config import Project
    from ethsql.warehouse.listing import HEADER, list_runs

    rows = list_runs(Project.open(options(context).project))
    (show_table if sys.stdout.isatty() else write_csv)(HEADER, rows)
