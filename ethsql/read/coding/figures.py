"""Turns the text of a file's cells into numbers, and says what became of each mark."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ethsql.errors import Doubt, EthsqlError, figure, listing
from ethsql.read.cells import Cells
from ethsql.read.coding.units import in_units
from ethsql.read.job import Job
from ethsql.read.labels import Figures, Mask, first
from ethsql.read.words import numbers
from ethsql.read.words.patterns import clean

_NOT_AVAILABLE = [":", "..", "x", "[x]", "na", "n/a", "no data"]
_WITHHELD = {*_NOT_AVAILABLE, "c", "[c]", "*", "!", "#", "null", "nan"}


def with_numbers(job: Job, cells: Cells) -> Cells:
    """The cells of the table's first value, each with its number and those of the other values."""
    mapping, table = job.mapping, job.table
    decimal = mapping.decimal or _decimal_mark(job, cells)
    main = cells.measure.among(table.values[:1])
    if not main.any():
        raise EthsqlError(f"{cells.path}: there are no figures for {table.values[0]}.")
    zeros = _marked(job, cells, mapping.zero, main, "read as 0")
    absent = ~zeros & _marked(job, cells, mapping.absent, main & ~zeros, "left out")
    if mapping.suppressed and not table.may_be_suppressed:
        raise EthsqlError(f"{cells.path}: no model can fill a suppressed cell of this table.")
    absent |= ~zeros & _marked(job, cells, mapping.suppressed, main & ~zeros, "kept as unknown")
    absent |= _unpublished_areas(job, cells, ~zeros & ~absent)
    values = cells.text.figures(lambda text: numbers.parse(text, decimal))
    values[zeros], values[absent] = 0, np.nan
    if (unread := main & np.isnan(values) & ~absent).any():
        raise _unreadable(cells, unread, decimal)
    if absent[main].all():
        raise EthsqlError(f"{cells.path}: every figure is marked as absent or suppressed.")
    values = in_units(job, cells, np.abs(values) if mapping.absolute else values) + 0.0

    negative = (values < 0) & (not table.signed)
    for labels in cells.keys.values():
        negative &= ~labels.among(table.may_be_negative)
    if negative.any():
        raise cells.fault(first(negative), f"{figure(values[first(negative)])} is negative.")
    companions: dict[str, Figures] = {}
    for name in table.values[1:]:
        identity, own = cells.identity(), cells.measure.among([name])
        by_cell = pd.Series(values[own]).groupby(identity[own]).max()
        companions[name] = by_cell.reindex(identity).to_numpy().astype(np.float64)
    return replace(cells, number=values, companions=companions).take(main)


def _decimal_mark(job: Job, cells: Cells) -> str:
    if decimal := numbers.decimal_mark(cells.text.names, continental=job.is_continental):
        return decimal
    # People in thousands have three decimals as a matter of course.
    if not job.is_continental and all(float(unit) > 1 for unit in cells.unit.names):
        return "."
    doubtful = next(text for text in cells.text.names if numbers.parse(text) != numbers.parse(text, ","))
    raise cells.fault(
        first(cells.text.among([doubtful])),
        f"the mark in '{doubtful}' may be for decimals or thousands. Say which with"
        ' decimal = "." or decimal = "," for this file in the project file.',
    )


def _marked(job: Job, cells: Cells, marks: list[str], counted: Mask, fate: str) -> Mask:
    found = marked_texts(cells, marks)
    marked = cells.text.among(found)
    if count := int((marked & counted).sum()):
        job.notes.append(
            f"Cells marked {listing(map(repr, found))} were {fate}: {count:,}, starting at"
            f" {cells.where(first(marked & counted))}."
        )
    return marked


def _unpublished_areas(job: Job, cells: Cells, undeclared: Mask) -> Mask:
    """An area whose every cell is marked as not available has no estimate yet. One such cell is a hole."""
    marked = cells.text.among(marked_texts(cells, _NOT_AVAILABLE)) & undeclared
    if "area" not in cells.keys or not marked.any():
        return np.zeros(len(cells), dtype=bool)
    area = pd.factorize(cells.identity([key for key in ("year", "area") if key in cells.keys]))[0]
    size = np.bincount(area)
    unpublished: Mask = ((np.bincount(area, marked) == size) & (size > 1))[area]
    if unpublished.any():
        areas = listing(cells.keys["area"].take(unpublished).names)
        mark = cells.text[first(unpublished)]
        job.notes.append(Doubt(f"These areas were left out, as their cells are all '{mark}': {areas}."))
    return unpublished


def marked_texts(cells: Cells, marks: list[str]) -> list[str]:
    wanted = {mark.lower() for mark in marks}
    return [text for text in cells.text.names if clean(text).lower() in wanted] if marks else []


def _unreadable(cells: Cells, unread: Mask, decimal: str) -> EthsqlError:
    text = cells.text[first(unread)][:60]
    count = f"({unread.sum():,} of the file's cells cannot be read)"
    if numbers.is_number(text):
        return cells.fault(
            first(unread), f"'{text}' does not go with '{decimal}' as the decimal mark {count}."
        )
    if text.startswith("#") and len(text) > 1:
        return cells.fault(first(unread), f"'{text}' is a spreadsheet's error {count}. Mend the formula.")
    cause = f"'{text}' is not a number" if text else "the cell is empty, so the file may be cut short"
    if text.lower() in _WITHHELD:
        cause += ", but a mark for a figure that is suppressed or not available"
    return cells.fault(
        first(unread),
        f'{cause} {count}. For this file in the project file, add zero = ["{text}"] to read such cells as 0,'
        f' or absent = ["{text}"] to leave them out.',
    )
