"""Finds a layout's header in a sheet by its content, and what each column holds."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from ethsql.project.declarations import Table, keys_in
from ethsql.read.finding.columns import ValueColumn, key_columns, sampled_columns, value_columns
from ethsql.read.finding.titles import title_block
from ethsql.read.opening.sheet import Sheet
from ethsql.read.vocabulary import Vocabulary
from ethsql.read.words import patterns, statements
from ethsql.read.words.ages import band_from_date
from ethsql.read.words.numbers import is_number, parse

# Title blocks are short; looking further would only slow the search of large sheets.
ROWS_SEARCHED = 100
_CROSS_TABLE_ROWS_SEARCHED = 25
_WORD = re.compile(r"[^\W\d_]{2}")
_FOOTNOTE = re.compile(r"(?<=[^\W\d_]{3}) ?(\d|\(\d\))$")


@dataclass
class Header:
    sheet: Sheet
    row: int
    depth: int
    texts: list[str]
    keys: dict[str, int] = field(default_factory=dict)
    twins: dict[int, int] = field(default_factory=dict)
    """Each further column that fits a key, with the first."""
    filters: dict[int, list[str]] = field(default_factory=dict)
    values: list[ValueColumn] = field(default_factory=list)
    variables: list[int] = field(default_factory=list)
    """Columns that split the people by something that is no key of the table."""
    unused: list[int] = field(default_factory=list)
    signs: int = 0
    missing: dict[str, list[str]] = field(default_factory=dict)
    """What the row lacks, with the headings that would have served."""

    @property
    def place(self) -> str:
        return self.sheet.place(self.row)

    @property
    def has_known_values(self) -> bool:
        """A table on a sheet of notes can have the right shape, but will have no label that we know."""
        return any(column.is_known for column in self.values)

    @property
    def strength(self) -> int:
        """How much of a layout the row shows, for choosing between layouts and between near misses."""
        labelled = {key for column in self.values if not column.is_total for key in column.labels}
        return 2 * (len(self.keys) + self.signs) + len(labelled) + bool(self.values)


def wordy_rows(sheet: Sheet) -> dict[int, set[str]]:
    """The rows that could be a header, each with the ways to read those of its cells that hold words."""
    rows = {}
    for row, cells in enumerate(sheet.rows[:ROWS_SEARCHED]):
        words = {patterns.clean(cell) for cell in cells if not cell.isdigit() and _WORD.search(cell)}
        if words and len(cells) - cells.count("") > 1:
            rows[row] = words | {_FOOTNOTE.sub("", word) for word in words}
    return rows


def find_header(sheet: Sheet, rows: dict[int, set[str]], words: Vocabulary) -> Header | None:
    """The first of the rows that fit the mapping best."""
    headers = (read_header(sheet, row, words) for row in _likely_rows(sheet, rows, words))
    fitting = (header for header in headers if not header.missing)
    return max(fitting, key=lambda header: header.strength, default=None)


def is_data(sheet: Sheet, row: int, words: Vocabulary) -> bool:
    cells = sheet.rows[row][:20]
    return any(map(is_number, cells)) and any(map(words.is_area, cells))


def _likely_rows(sheet: Sheet, rows: dict[int, set[str]], words: Vocabulary) -> list[int]:
    """Reading a row in full is slow, so first look for something that must be there."""
    mapping = words.mapping
    sign = [*next(iter((mapping.columns or mapping.optional_columns).values()), []), *mapping.rename]
    if not mapping.columns and not mapping.cross_table:
        sign = [*mapping.values, *(f"{value} *" for value in mapping.values), *mapping.rename]
    signed = {word for word in set().union(*rows.values()) if patterns.matches(sign, word)}
    depth = 1 if mapping.cross_table else mapping.header_rows
    starts = {row - up for row, found in rows.items() if found & signed for up in range(depth)}
    for row in list(rows)[: _CROSS_TABLE_ROWS_SEARCHED * mapping.cross_table]:
        is_titled = any(map(statements.is_variable, title_block(sheet.rows[:row])))
        is_title = next(filter(None, sheet.rows[row])).endswith(":")
        if (is_titled or not mapping.title_block) and not is_title and not is_data(sheet, row, words):
            starts.add(row)
    return [row for row in rows if row in starts]


def read_header(sheet: Sheet, row: int, words: Vocabulary) -> Header:
    mapping, table = words.mapping, words.table
    top = sheet.rows[row]
    stub = next(index for index, cell in enumerate(top) if cell)

    def is_header(cells: Sequence[str]) -> bool:
        if mapping.cross_table:
            return not any(cells[: stub + 1]) and not any(map(is_number, cells))
        # A heading of the rows below, which has only a first cell, ends the header early.
        return any(cells[1:])

    rows = [top, *takewhile(is_header, sheet.rows[row + 1 : row + mapping.header_rows])]
    renamed = {patterns.fold(old): new for old, new in mapping.rename.items()}
    texts = [[renamed.get(patterns.fold(cell)) or _heading(cell, table) for cell in cells] for cells in rows]
    header = Header(sheet, row, len(rows), _joined(texts))

    _find_keys(header, texts[0], words)
    _find_values(header, words)
    for key in table.keys:
        if key not in header.missing and not _is_supplied(key, header, words):
            in_values = [pattern for pattern in mapping.values if key in keys_in(pattern)]
            header.missing[key] = mapping.optional_columns.get(key, in_values)
    return header


def _heading(cell: str, table: Table) -> str:
    return ("age" in table.grain and band_from_date(cell)) or patterns.clean(cell)


def _find_keys(header: Header, top: list[str], words: Vocabulary) -> None:
    mapping, table = words.mapping, words.table
    wanted = mapping.optional_columns | mapping.columns
    for key in [*table.grain, *["age_to"] * ("age" in table.grain)]:
        found = _columns_named(top, wanted.get(key, [])) or _columns_named(header.texts, wanted.get(key, []))
        # Nomis calls the only variable of a table CELL, whichever it is.
        if found := [index for index in found if key in mapping.columns or index not in header.keys.values()]:
            header.keys[key] = found[0]
            header.twins |= dict.fromkeys(found[1:], found[0])
        elif key in mapping.columns:
            header.missing[key] = wanted[key]
    if mapping.cross_table:
        _find_keys_by_content(header, words)
    for name, kept in mapping.only.items():
        header.filters |= dict.fromkeys(_columns_named(top, [name]), kept)
    for name in mapping.requires:
        if _columns_named(top, [name]):
            header.signs += 1
        else:
            header.missing[name] = [name]


def _find_keys_by_content(header: Header, words: Vocabulary) -> None:
    columns = sampled_columns(header.sheet.rows, header.row + header.depth)[: len(header.texts)]
    # A line of the title, such as "Age: All ages", also starts with a key's name, but has none under it.
    for key, index in header.keys.items():
        if key != "area" and not any(
            words.code(key, cell) for cells in columns[index : index + 1] for cell in cells
        ):
            header.missing[key] = []
    header.keys |= key_columns(columns, header.keys, words)
    header.twins = {}
    # A row with a label where a heading should be is data that has lost its header.
    if words.mapping.last_resort and any(
        words.code(key, header.texts[at]) for key, at in header.keys.items()
    ):
        header.keys = {}
    if not header.keys:
        header.missing["area"] = words.mapping.optional_columns.get("area", [])


def _find_values(header: Header, words: Vocabulary) -> None:
    mapping, table = words.mapping, words.table
    taken = {*header.keys.values(), *header.twins, *header.filters}
    folded = set(map(patterns.fold, header.texts))
    free = {
        index: text
        for index, text in enumerate(header.texts)
        # A column of codes says nothing more than the column of their names.
        if index not in taken and not patterns.matches(mapping.ignore, text)
        if not text or patterns.fold(text) + "name" not in folded
    }
    header.values = value_columns(free, set(header.keys), words)
    for index in sorted(free.keys() - {column.index for column in header.values}):
        splits = patterns.matches(mapping.variables, free[index]) or words.is_restricted_by(free[index])
        (header.variables if splits else header.unused).append(index)
    found = [column for column in header.values if column.value == table.values[0]]
    if mapping.cross_table:
        found = [] if _is_row_of_counts(header) else [column for column in found if column.is_known]
    elif mapping.last_resort and table.of_events:
        found = [column for column in found if column.is_known]
    # With nothing else to go by, a lone column of totals could be of anything.
    if mapping.last_resort:
        found = [column for column in found if not column.is_total]
    if not mapping.microdata and not found:
        header.missing[table.values[0]] = [value for value in mapping.values if words.suits(value)]


def _is_row_of_counts(header: Header) -> bool:
    """Counts can pass for ages or years. But ages start at 0, and a header has no other numbers."""
    numbered = [column for column in header.values if is_number(header.texts[column.index])]
    ages = [parse(column.labels["age"]) for column in numbered if "age" in column.labels]
    return any(is_number(header.texts[index]) for index in header.unused) or (bool(ages) and 0 not in ages)


def _is_supplied(key: str, header: Header, words: Vocabulary) -> bool:
    """A year can still be given by the user, and a title can only be judged once the rows are read."""
    mapping = words.mapping
    in_titles = [name for pattern in mapping.titles + mapping.cover for name in keys_in(pattern)]
    stated = map(statements.key_named, title_block(header.sheet.rows[: header.row]))
    elsewhere = ["year", *header.keys, *mapping.constants, *mapping.sections, *words.table.defaults]
    in_values = [key in column.labels for column in header.values]
    return key in [*elsewhere, *in_titles, *stated] or any(
        in_values or [key in keys_in(pattern) for pattern in mapping.values]
    )


def _columns_named(texts: list[str], wanted: list[str]) -> list[int]:
    """Earlier patterns are preferred. A footnote's number, as in `Code1`, is overlooked as a last resort."""
    bare = [_FOOTNOTE.sub("", text) for text in texts]
    times = Counter(bare)
    # "Age 1" beside "Age 2" has no footnote.
    for spellings in (texts, [text if times[text] == 1 else "" for text in bare]):
        fitting = {index: text for index, text in enumerate(spellings) if patterns.matches(wanted, text)}
        for pattern in wanted:
            if found := [index for index, text in fitting.items() if patterns.matches([pattern], text)]:
                return found
    return []


def _joined(rows: Sequence[list[str]]) -> list[str]:
    """Several header rows as one. A merged cell spans the columns up to the next text at or above it."""
    texts = []
    spanning = [""] * len(rows)
    for index in range(max(len(row) for row in rows)):
        cells = [row[index] if index < len(row) else "" for row in rows]
        depth = next((depth for depth, cell in enumerate(cells) if cell), None)
        if depth is not None:
            spanning[depth:] = cells[depth:]
        texts.append("" if depth is None else ": ".join(cell for cell in spanning if cell))
    return texts
