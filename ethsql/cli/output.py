"""Results go to standard output, and everything else to standard error."""

import csv
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TextIO

import typer

# Sums of doubles differ in their last digits from run to run. Printed figures should not.
_DECIMALS = 6
_SIGNIFICANT = 9


def say(message: str) -> None:
    typer.echo(message, err=True)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def write_csv(header: Sequence[str], rows: Iterable[Sequence[object]], stream: TextIO | None = None) -> None:
    writer = csv.writer(stream or sys.stdout, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows)


def _csv_cell(cell: object) -> object:
    if isinstance(cell, float):
        text = f"{cell:.{_SIGNIFICANT}g}" if 0 < abs(cell) < 1 else f"{cell + 0.0:.{_DECIMALS}f}"
        return text if "e" in text or "." not in text else text.rstrip("0").rstrip(".")
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) and not _is_number(cell):
        # A spreadsheet would run it as a formula.
        return f"'{cell}"
    return cell


def _is_number(text: str) -> bool:
    return text[1:].replace(".", "", 1).isdigit() and text[0] in "+-"


def show_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for index, name in enumerate(header):
        numeric = any(isinstance(row[index], int | float | Decimal) for row in rows)
        table.add_column(Text(name), justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(_table_cell(cell)) for cell in row))
    Console().print(table)


def _table_cell(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.4g}" if 0 < abs(cell) < 1 else f"{cell:,.2f}"
    return "NULL" if cell is None else str(cell)
