"""The rows under a header, as one record for each cell, still in the file's own words."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from ethsql.errors import EthsqlError
from ethsql.project.declarations import Table
from ethsql.read import patterns
from ethsql.read.dimensions import TOTAL, is_total
from ethsql.read.headers import Header, ValueColumn, read_header
from ethsql.read.numbers import is_number
from ethsql.read.vocabulary import Vocabulary


@dataclass
class _Block:
    """The data rows that share a header and a title."""

    header: Header
    titles: list[str]
    rows: list[int] = field(default_factory=list)
    labels: list[dict[str, str]] = field(default_factory=list)


@dataclass
class CellReader:
    path: Path
    table: Table
    vocabulary: Vocabulary
    unused_columns: list[str] = field(default_factory=list)

    def read(self, headers: list[Header]) -> pd.DataFrame:
        """Columns: each key that the file has, then `value`, `text`, `place` and `column`."""
        # A table on a sheet of notes can have the right shape, but will have no label that we know.
        headers = [header for header in headers if any(map(self._is_known, header.values))] or headers
        blocks = [block for header in headers for block in self._blocks(header) if block.rows]
        if not blocks:
            place = headers[0].sheet.place(headers[0].row)
            raise EthsqlError(f"{self.path}, {place}: there are no figures under the header.")
        frames = [self._cells(block) for block in blocks]
        return frames[0] if len(frames) == 1 else pd.concat(frames, ignore_index=True)

    def _blocks(self, header: Header) -> list[_Block]:
        """A download of several years or sexes repeats its header, each time under a new title."""
        sheet, mapping = header.sheet, self.vocabulary.mapping
        blocks = [_Block(header, [_line(cells) for cells in sheet.rows[: header.row]])]
        words: list[str] = []
        section: dict[str, str] = {}
        for row in range(header.row + 1, len(sheet.rows)):
            header = blocks[-1].header
            if row < header.row + mapping.header_rows:
                continue
            cells = sheet.rows[row] + [""] * (len(header.texts) - len(sheet.rows[row]))
            labels = {key: cells[index] for key, index in header.keys.items()}
            if labels and all(
                cells[index] == sheet.rows[header.row][index] for index in header.keys.values()
            ):
                blocks.append(_Block(read_header(sheet, row, mapping, self.table), words + blocks[-1].titles))
            elif not self._holds_data(header, cells, labels):
                words.append(_line(cells))
                # A heading that is to be skipped could be of any kind; it is taken as the innermost.
                kinds = [key for key in mapping.sections if self.vocabulary.knows(key, words[-1])]
                section = section | dict.fromkeys(kinds[-1:], words[-1])
            elif all(
                patterns.match(kept, cells[index]) is not None for index, kept in header.filters.items()
            ):
                self._check_width(header, row, cells)
                blocks[-1].rows.append(row)
                blocks[-1].labels.append(section | self._completed(labels, cells))
                words = []
        return blocks

    def _holds_data(self, header: Header, cells: list[str], labels: dict[str, str]) -> bool:
        """Titles and footers have no figures. A row with good keys but no figures is data gone missing."""
        if any(is_number(cells[column.index]) for column in header.values):
            return True
        known = [self.vocabulary.code(key, label) for key, label in labels.items() if label]
        return bool(known) and all(known) and not any(is_total(label) for label in labels.values())

    def _check_width(self, header: Header, row: int, cells: list[str]) -> None:
        if header.sheet.name is None and any(cells[len(header.texts) :]):
            raise EthsqlError(
                f"{self.path}, {header.sheet.place(row)}: the row has {len(cells)} cells and the header"
                f" {len(header.texts)}. A name or number with a comma in it needs quotation marks."
            )

    @staticmethod
    def _completed(labels: dict[str, str], cells: list[str]) -> dict[str, str]:
        # A total row has no area code: its label sits where the name would.
        if labels.get("area") == "" and any(is_total(cell) for cell in cells if cell not in labels.values()):
            labels["area"] = "total"
        last = labels.pop("age_to", None)
        if last is not None and labels.get("age"):
            labels["age"] += f"-{last}" if last else "+"
        return labels

    def _cells(self, block: _Block) -> pd.DataFrame:
        header, sheet = block.header, block.header.sheet
        if header.ambiguous:
            raise EthsqlError(
                f"{self.path}, {sheet.place(header.row)}: two columns fit the header '{header.ambiguous[0]}'."
            )
        grid = np.full((len(block.rows), len(header.texts)), "", dtype=object)
        for position, row in enumerate(block.rows):
            cells = sheet.rows[row][: len(header.texts)]
            grid[position, : len(cells)] = cells
        columns = [column for column in header.values if self._is_real(column, grid[:, column.index])]
        self.unused_columns += [
            header.texts[index]
            for index in header.unused
            if header.texts[index] and is_number(grid[0, index])
        ]

        def down(items: list[str]) -> np.ndarray:
            return np.repeat(np.array(items, dtype=object), len(columns))

        def across(items: list[str]) -> np.ndarray:
            return np.tile(np.array(items, dtype=object), len(block.rows))

        mapping = self.vocabulary.mapping
        titles = patterns.search(mapping.titles, [*block.titles, sheet.name or ""])
        context = self.table.defaults | {key: str(label) for key, label in mapping.constants.items()} | titles
        frame = {}
        for key in self.table.grain:
            if any(key in column.labels for column in columns):
                frame[key] = across([column.labels.get(key, TOTAL) for column in columns])
            elif key in block.labels[-1] or key in context:
                frame[key] = down([labels.get(key) or context.get(key, "") for labels in block.labels])
        frame["value"] = across([column.value for column in columns])
        frame["text"] = grid[:, [column.index for column in columns]].ravel()
        frame["place"] = down([sheet.place(row) for row in block.rows])
        frame["column"] = across([header.texts[column.index] for column in columns])
        return pd.DataFrame(frame, dtype=object)

    def _is_real(self, column: ValueColumn, texts: np.ndarray) -> bool:
        """A pattern such as `{ethnic_group}` also matches the header of a column of names."""
        return self._is_known(column) or any(is_number(text) for text in texts)

    def _is_known(self, column: ValueColumn) -> bool:
        return all(self.vocabulary.knows(key, label) for key, label in column.labels.items())


def _line(cells: list[str]) -> str:
    return patterns.clean(" ".join(cells))
