"""Rows as text that a spreadsheet will not misread. Quick to import, since every query needs it."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, TextIO

if TYPE_CHECKING:
    from ethsql.warehouse.sql import Connection

# Sums of doubles differ in their last digits from run to run. Printed figures should not.
_DECIMALS = 6
_SIGNIFICANT = 9


def rows_of(cursor: "Connection") -> Iterator[tuple[Any, ...]]:
    return chain.from_iterable(iter(lambda: cursor.fetchmany(10_000), []))


def write_rows(header: Sequence[str], rows: Iterable[Sequence[object]], stream: TextIO) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(inert, header))
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows)


def inert(text: str) -> str:
    """With an apostrophe first, if a spreadsheet would run it as a formula."""
    is_number = text[:1] in "+-" and text[1:].replace(".", "", 1).isdigit()
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) and not is_number else text


def _csv_cell(cell: object) -> object:
    if isinstance(cell, float):
        text = f"{cell:.{_SIGNIFICANT}g}" if 0 < abs(cell) < 1 else f"{cell + 0.0:.{_DECIMALS}f}"
        return text if "e" in text or "." not in text else text.rstrip("0").rstrip(".")
    return inert(cell) if isinstance(cell, str) else cell
