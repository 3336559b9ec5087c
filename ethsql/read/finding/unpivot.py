"""The rows of a block as one record for each cell, still in the file's own words."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from ethsql.errors import EthsqlError, listing
from ethsql.project.declarations import keys_in
from ethsql.read.cells import Cells
from ethsql.read.finding.blocks import Block
from ethsql.read.finding.columns import ValueColumn
from ethsql.read.finding.headers import Header
from ethsql.read.finding.titles import said_by
from ethsql.read.job import Job
from ethsql.read.labels import Labels
from ethsql.read.words import patterns, statements
from ethsql.read.words.dimensions import TOTAL, is_total
from ethsql.read.words.numbers import is_number

Grid = NDArray[np.object_]
_COUNTS = ["numerator", "ethnic population"]


def grid_of(block: Block) -> Grid:
    width = len(block.header.texts)
    rows = (block.header.sheet.rows[row] for row in block.rows)
    return np.array([row if len(row) == width else (row + ("",) * width)[:width] for row in rows], object)


def unpivoted(job: Job, block: Block, grid: Grid, context: dict[str, str]) -> tuple[Cells, Labels] | None:
    """The cells, and how each falls short of counting everyone."""
    header, sheet = block.header, block.header.sheet
    columns = [column for column in header.values if holds_figures(job, column, grid)]
    headings = header.texts
    if job.mapping.microdata and not header.values:
        # Without weights, each person counts as one.
        columns, headings = [ValueColumn(len(headings), job.table.values[0])], [*headings, ""]
        grid = np.column_stack([grid, np.full(len(grid), "1", object)])
    if not columns:
        return None

    def across(texts: list[str]) -> Labels:
        return Labels.of(texts).tiled(len(grid))

    rows = _row_labels(header, grid, of_events=job.table.of_events)
    in_cells = {*rows, *(key for column in columns for key in column.labels), *job.mapping.constants}
    said = said_by(block.titles, block.earlier, block.footer, sheet.name, in_cells, job.vocabulary)
    given = context | said.labels | block.sections
    keys = {key: _key_labels(job, header, key, columns, rows, given, len(grid)) for key in job.table.grain}

    restriction = across([column.restriction or said.restriction for column in columns])
    unit = across([str(column.unit) if column.unit != 1 else "" for column in columns])
    # A column of units speaks of the column of values, and not of a count that stands beside it.
    are_counts = all(patterns.matches(_COUNTS, headings[column.index]) for column in columns)
    for index in (at for at in header.variables if not (are_counts and statements.is_unit(headings[at]))):
        name, found = header.texts[index], Labels.of(grid[:, index]).repeated(len(columns))
        restriction = restriction.or_else(found.renamed(partial(statements.restriction, name)))
        if statements.is_unit(name):
            unit = unit.or_else(found.renamed(lambda label: str(statements.unit_in([label]))))
    cells = Cells(
        job.path,
        keys,
        measure=across([column.value for column in columns]),
        text=Labels.of(grid[:, [column.index for column in columns]].ravel()),
        unit=unit.renamed(lambda multiple: multiple if multiple not in ("", "1") else str(said.unit)),
        sheet=across([sheet.name] * len(columns)),
        place=Labels([sheet.place(row) for row in block.rows], np.arange(len(grid))).repeated(len(columns)),
        column=across([headings[column.index] for column in columns]),
        source_area=keys.get("area") or across([""] * len(columns)),
        number=np.full(len(grid) * len(columns), np.nan),
    )
    return cells, restriction


def _key_labels(
    job: Job,
    header: Header,
    key: str,
    columns: list[ValueColumn],
    rows: dict[str, Grid],
    given: dict[str, str],
    height: int,
) -> Labels:
    """From the headings, or else the rows, or else the titles."""
    labels = [column.labels.get(key) for column in columns]
    # A column headed "Total" may be the total of some other key.
    if any(label and not (is_total(label) and (key in rows or key in given)) for label in labels):
        return Labels.of([label or TOTAL for label in labels]).tiled(height)
    if key in rows:
        return Labels.of(rows[key]).repeated(len(columns))
    if key in given or key in job.table.optional_keys:
        return Labels.of([given.get(key, TOTAL)]).repeated(height * len(columns))
    raise _unsupplied(job, header, key)


def holds_figures(job: Job, column: ValueColumn, grid: Grid) -> bool:
    """A pattern such as `{ethnic_group}` also matches the header of a column of names."""
    is_listed = column.is_known and not any(map(job.vocabulary.is_open, column.labels))
    return is_listed or any(map(is_number, grid[:, column.index]))


def _unsupplied(job: Job, header: Header, key: str) -> EthsqlError:
    mapping = job.mapping
    titles = [pattern for pattern in mapping.titles + mapping.cover if key in keys_in(pattern)]
    sought = [f"a column headed '{pattern}'" for pattern in mapping.optional_columns.get(key, [])[:1]]
    sought += [f"a title with '{pattern}'" for pattern in titles[-1:]]
    sought += ["a heading above the rows"] * (key in mapping.sections)
    looked = f" It has no {' and no '.join(text.removeprefix('a ') for text in sought)}." if sought else ""
    advice = f'Add constants = {{ {key} = "..." }} for this file in the project file.'
    if key == "year":
        advice = "Add year = 2011, or whichever it is, for this file in the project file, or use --year."
    return EthsqlError(
        f"{job.path}, {header.place}: the file fits {job.layout}, but nothing in it gives each figure's"
        f" {key}.{looked} Its columns are {listing(repr(text[:60]) for text in header.texts if text)}."
        f" {advice}"
    )


def _row_labels(header: Header, grid: Grid, *, of_events: bool) -> dict[str, Grid]:
    labels = {key: grid[:, index].copy() for key, index in header.keys.items()}
    last_ages = labels.pop("age_to", None)
    if last_ages is not None and "age" in labels:
        labels["age"][:] = list(map(_band, labels["age"], last_ages))
    # A total row leaves its codes blank, and says what it is in any one of its cells.
    blank = {key: texts == "" for key, texts in labels.items() if any(texts)}
    others = [index for index in range(grid.shape[1]) if index not in header.keys.values()]
    for key, rows in blank.items():
        for row in np.flatnonzero(rows):
            said = [*grid[row, others], *(cell for cell in grid[row] if "total" in cell.lower())]
            if of_events:
                # There a blank is a label not known, and "Total hip replacement" is no total.
                said = [cell for cell in grid[row] if patterns.matches(["total", "grand total"], cell)]
            if any(is_total(cell) for cell in said if cell[:1].isalpha()):
                labels[key][row] = "total"
    return labels


def _band(first: str, last: str) -> str:
    first, last = (age.removesuffix(".0") for age in (first, last))
    return first if not first.isdigit() else f"{first}-{last}" if last else f"{first}+"
