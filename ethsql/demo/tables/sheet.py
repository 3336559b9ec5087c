"""What the published files have in common."""

import csv
import io
import itertools
from collections.abc import Iterable, Sequence

from ethsql.demo.world.chance import Array

NOTICE = "SYNTHETIC DATA: invented by ethsql demo. It describes no real place or person."
SEX_LABELS = ("Females", "Males")
Row = Sequence[object]


def as_csv(rows: Iterable[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def sheet(rows: Iterable[Row]) -> str:
    return as_csv([[NOTICE], *rows])


def figures(values: Array) -> list[str]:
    """Twelve digits are exact for any use, and hide the last bits, in which machines differ."""
    return [f"{value + 0.0:.12g}" for value in values.ravel().tolist()]


def age_labels(ages: Array, over: str = "+") -> list[str]:
    return [*(f"{age:.0f}" for age in ages[:-1]), f"{ages[-1]:.0f}{over}"]


def cell_rows(people: Array, *axes: Sequence[object], before: Row = ()) -> list[Row]:
    """A row for each cell: the labels in `before`, its label on each axis, and its figure."""
    cells = zip(itertools.product(*axes), figures(people), strict=True)
    return [[*before, *labels, figure] for labels, figure in cells]
