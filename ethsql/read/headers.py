"""Finds a layout's header in a sheet by its content, and what each column holds."""

import re
from dataclasses import dataclass, field

from ethsql.project.declarations import Mapping, Table
from ethsql.read import patterns
from ethsql.read.grid import Sheet

# Title blocks are short; looking further would only slow the search of large sheets.
_ROWS_SEARCHED = 100
_WORD = re.compile(r"[^\W\d_]{2}")


@dataclass(frozen=True)
class ValueColumn:
    index: int
    value: str
    labels: dict[str, str]


@dataclass
class Header:
    sheet: Sheet
    row: int
    texts: list[str]
    keys: dict[str, int] = field(default_factory=dict)
    filters: dict[int, list[str]] = field(default_factory=dict)
    values: list[ValueColumn] = field(default_factory=list)
    unused: list[int] = field(default_factory=list)
    missing: dict[str, list[str]] = field(default_factory=dict)
    ambiguous: list[str] = field(default_factory=list)

    @property
    def strength(self) -> int:
        """How much of a layout the row shows, for choosing between layouts and between near misses."""
        labelled = {key for column in self.values for key in column.labels}
        return 2 * len(self.keys) + len(labelled) + bool(self.values)


def wordy_rows(sheet: Sheet) -> dict[int, list[str]]:
    """The rows that could be a header, each with those of its cells that hold words."""
    rows = enumerate(sheet.rows[:_ROWS_SEARCHED])
    words = {row: [patterns.clean(cell) for cell in cells if _WORD.search(cell)] for row, cells in rows}
    return {row: cells for row, cells in words.items() if cells and sum(map(bool, sheet.rows[row])) > 1}


def find_header(sheet: Sheet, rows: dict[int, list[str]], mapping: Mapping, table: Table) -> Header | None:
    """The first row that fits the mapping."""
    # Reading a row in full is slow, so first look for any one of the columns that must be there.
    sign = next(iter(mapping.columns.values()), mapping.values)
    for row, words in rows.items():
        if mapping.rename or _columns_named(words, sign):
            header = read_header(sheet, row, mapping, table)
            if not header.missing:
                return header
    return None


def read_header(sheet: Sheet, row: int, mapping: Mapping, table: Table) -> Header:
    renamed = {patterns.fold(old): new for old, new in mapping.rename.items()}
    top = [renamed.get(patterns.fold(cell), patterns.clean(cell)) for cell in sheet.rows[row]]
    header = Header(sheet, row, _joined([top, *sheet.rows[row + 1 : row + mapping.header_rows]]))

    for key, wanted in (mapping.optional_columns | mapping.columns).items():
        if key in table.grain or (key == "age_to" and "age" in table.grain):
            if found := _columns_named(top, wanted):
                header.keys[key] = found[0]
                header.ambiguous += [top[index] for index in found[1:]]
            elif key in mapping.columns:
                header.missing[key] = wanted
    for name, kept in mapping.only.items():
        header.filters |= dict.fromkeys(_columns_named(top, [name]), kept)

    _find_values(header, mapping, table)
    if not any(column.value == table.values[0] for column in header.values):
        header.missing[table.values[0]] = [wanted for wanted in mapping.values if _suits(wanted, table)]
    return header


def _find_values(header: Header, mapping: Mapping, table: Table) -> None:
    values = {
        value: [pattern for pattern in wanted if _suits(pattern, table)]
        for value, wanted in (mapping.other_values | {table.values[0]: mapping.values}).items()
        if value in table.values
    }
    taken = {*header.keys.values(), *header.filters}
    for index, text in enumerate(header.texts):
        if index in taken or patterns.match(mapping.ignore, text) is not None:
            continue
        for value, wanted in values.items():
            if (labels := patterns.match(wanted, text)) is not None:
                header.values.append(ValueColumn(index, value, labels))
                break
        else:
            header.unused.append(index)


def _suits(pattern: str, table: Table) -> bool:
    """A layout may serve several tables, each with patterns of its own."""
    return set(patterns.keys_in(pattern)) <= set(table.grain)


def _columns_named(texts: list[str], wanted: list[str]) -> list[int]:
    """Earlier patterns are preferred."""
    for pattern in wanted:
        if found := [
            index for index, text in enumerate(texts) if patterns.match([pattern], text) is not None
        ]:
            return found
    return []


def _joined(rows: list[list[str]]) -> list[str]:
    """Several header rows as one. A merged cell spans the columns up to the next text at or above it."""
    texts = []
    spanning = [""] * len(rows)
    for index in range(max(len(row) for row in rows)):
        cells = [patterns.clean(row[index]) if index < len(row) else "" for row in rows]
        depth = next((depth for depth, cell in enumerate(cells) if cell), None)
        if depth is not None:
            spanning[depth:] = cells[depth:]
        texts.append("" if depth is None else ": ".join(cell for cell in spanning if cell))
    return texts
