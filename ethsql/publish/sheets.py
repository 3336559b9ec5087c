"""Writes worksheets as the Government Analysis Function's guidance on releasing statistics asks."""

import math
import tempfile
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, time
from functools import cache
from pathlib import Path
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

from ethsql.errors import EthsqlError
from ethsql.files import replacing

SHEET_ROWS, CELL_CHARACTERS = 1_048_576, 32_767
LINES_ABOVE_A_TABLE = 20
TEXT, COUNT, DECIMAL, PLAIN = "text", "#,##0", "#,##0.0", "General"
_CELLS_IN_MEMORY = 4_000_000
_LINE_HEIGHT = 15.5
# In characters. A wider page would be too small to read.
_WIDEST, _PAGE_WIDTH = 48, 250


@dataclass(frozen=True)
class Column:
    heading: str
    style: str = TEXT
    """TEXT, or the number format of its figures."""
    wrap_at: int = 0


@dataclass(frozen=True)
class Link:
    sheet: str


def too_long(what: str, rows: str, advice: str) -> EthsqlError:
    return EthsqlError(
        f"{what} has {rows} rows, and a worksheet holds only {SHEET_ROWS:,} with its headings. {advice}"
        " Nothing was written."
    )


@contextmanager
def open_book(
    path: Path, properties: dict[str, Any], notices: Sequence[str], most_cells: float
) -> Iterator["Book"]:
    """A large workbook's rows go to disk as they are written, which is slower but needs little memory."""
    # The scratch files lie beside the workbook, so that a full disk is the one that is named.
    with (
        replacing(path) as draft,
        tempfile.TemporaryDirectory(prefix=".", dir=draft.parent, ignore_cleanup_errors=True) as scratch,
    ):
        options = {
            "constant_memory": most_cells > _CELLS_IN_MEMORY,
            "tmpdir": scratch,
            "use_zip64": True,
            "default_format_properties": {"font_name": "Arial", "font_size": 12},
        }
        try:
            with xlsxwriter.Workbook(draft, options) as workbook:
                workbook.set_properties(properties)
                yield Book(workbook, notices)
        except FileCreateError as error:
            raise error.args[0] from error


class Book:
    def __init__(self, workbook: Any, notices: Sequence[str]) -> None:
        self._workbook = workbook
        self._notices = notices
        self._format = cache(lambda **properties: workbook.add_format(properties))

    def add_text(self, name: str, title: str, sections: Sequence[tuple[str, Sequence[str]]]) -> None:
        """A sheet of paragraphs under headings. The first heading may be empty."""
        width = 100
        sheet = self._start(name, title, wrap_at=width)
        sheet.set_column(0, 0, width)
        sheet.set_portrait()
        # LibreOffice cuts a single column off at the page's edge rather than shrink it to fit.
        sheet.set_print_scale(70)
        row = 1 + len(self._notices)
        for heading, paragraphs in sections:
            if heading:
                sheet.set_row(row, 32)
                sheet.write_string(row, 0, heading, self._format(bold=True, font_size=13))
                row += 1
            for text in paragraphs:
                sheet.set_row(row, _height(text, width))
                sheet.write_string(row, 0, text, self._format(text_wrap=True, valign="top"))
                row += 1

    def add_table(
        self,
        name: str,
        title: str,
        remarks: Sequence[str],
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        empty: str = "",
    ) -> None:
        """A sheet with one marked-up table. `empty` stands for None, and NaN for a figure too low to show."""
        sheet = self._start(name, title)
        lines = ["This worksheet contains one table.", *remarks]
        for row, line in enumerate(lines, start=1 + len(self._notices)):
            sheet.write_string(row, 0, line)
        top = len(self._notices) + len(lines) + 1
        headings = _distinct([column.heading for column in columns])
        self._write_headings(sheet, top, headings, columns)
        widths = [_heading_width(heading, column) for heading, column in zip(headings, columns, strict=True)]
        bottom = self._write_rows(sheet, top, columns, rows, widths, empty)
        widths = [each.wrap_at or min(width, _WIDEST) for each, width in zip(columns, widths, strict=True)]
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width + 2)
        sheet.repeat_rows(top)
        if sum(widths) > _PAGE_WIDTH:
            sheet.fit_to_pages(math.ceil(sum(widths) / _PAGE_WIDTH), 0)
            sheet.repeat_columns(0, max(0, [each.style for each in columns].count(TEXT) - 1))
        if bottom == top:
            return
        # xlsxwriter refuses a table on a streamed sheet only because it would write the headings again. They
        # are on disk already, where that cannot reach them.
        streamed, sheet.constant_memory = sheet.constant_memory, False
        described = [
            {"header": heading, "header_format": self._heading_format(column)}
            for heading, column in zip(headings, columns, strict=True)
        ]
        options = {"name": f"Table_{name}", "columns": described}
        sheet.add_table(top, 0, bottom, len(columns) - 1, options | {"style": None, "autofilter": False})
        sheet.constant_memory = streamed

    def _start(self, name: str, title: str, wrap_at: int = 0) -> Any:
        sheet = self._workbook.add_worksheet(name)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L" + " ".join(each.partition(":")[0] for each in self._notices) + "&R&A, page &P")
        if wrap_at:
            sheet.hide_gridlines(2)
        for row, text in enumerate([title, *self._notices]):
            size = 12 if row else 16
            lines = _height(text, wrap_at * 11 // size) if wrap_at else _LINE_HEIGHT
            sheet.set_row(row, lines * size / 12 + 3)
            style = self._format(bold=True, font_size=size, text_wrap=bool(wrap_at), valign="top")
            sheet.write_string(row, 0, text, style)
        return sheet

    def _write_headings(self, sheet: Any, row: int, headings: list[str], columns: Sequence[Column]) -> None:
        pairs = list(zip(headings, columns, strict=True))
        tallest = max(_height(heading, _heading_width(heading, column)) for heading, column in pairs)
        sheet.set_row(row, tallest + 12)
        for index, (heading, column) in enumerate(pairs):
            sheet.write_string(row, index, heading, self._heading_format(column))

    def _heading_format(self, column: Column) -> Any:
        return self._format(
            bold=True, text_wrap=True, bottom=1, align="left" if column.style == TEXT else "right"
        )

    def _write_rows(
        self,
        sheet: Any,
        row: int,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        widths: list[int],
        empty: str,
    ) -> int:
        """Widens `widths` to fit, and gives the last row written."""
        wrapped = {index: column.wrap_at for index, column in enumerate(columns) if column.wrap_at}
        styles = [
            self._format(align="left", text_wrap=bool(column.wrap_at), valign="top" if wrapped else "bottom")
            if column.style == TEXT
            else self._format(align="right", num_format=column.style)
            for column in columns
        ]
        largest = [0.0] * len(columns)
        write_number = sheet.write_number
        for cells in rows:
            row += 1
            if row >= SHEET_ROWS:
                raise too_long("the table", "too many", "Ask for fewer, or write .csv or .parquet.")
            if wrapped:
                sheet.set_row(row, max(_height(cells[index], width) for index, width in wrapped.items()) + 4)
            for index, cell in enumerate(cells):
                if type(cell) in (float, int) and cell == cell:
                    write_number(row, index, cell, styles[index])
                    if abs(cell) > largest[index]:
                        largest[index] = abs(cell)
                else:
                    written = self._write_other(sheet, row, index, cell, styles[index], empty)
                    widths[index] = max(widths[index], written)
        widths[:] = [max(width, len(f"{size:,.1f}")) for width, size in zip(widths, largest, strict=True)]
        return row

    def _write_other(self, sheet: Any, row: int, index: int, cell: object, style: Any, empty: str) -> int:
        """Gives the width that the cell needs. Text is never taken for a formula, a number or a link."""
        if isinstance(cell, Link):
            link = self._format(font_color="#0B4F9E", underline=1, valign="top")
            sheet.write_url(row, index, f"internal:'{cell.sheet}'!A1", link, cell.sheet)
            return len(cell.sheet)
        if isinstance(cell, date | time):
            sheet.write_datetime(row, index, cell, style)
            return len(str(cell)[:19])
        text = cell if isinstance(cell, str) else empty if cell is None else "[low]"
        if len(text) > CELL_CHARACTERS:
            raise EthsqlError(
                f"row {row + 1:,} has a text of {len(text):,} characters, and a worksheet's cell holds only"
                f" {CELL_CHARACTERS:,}. Write .csv or .parquet."
            )
        if text.startswith("<r>"):
            # xlsxwriter would take this for rich text of its own making.
            sheet.write_rich_string(row, index, "<", self._format(), text[1:], style)
        elif text:
            sheet.write_string(row, index, text, style)
        return len(text)


def _heading_width(heading: str, column: Column) -> int:
    longest_word = max(map(len, heading.split()), default=0)
    return column.wrap_at or max(longest_word + 1, min(len(heading) + 1, 12), math.ceil(len(heading) / 3))


def _height(text: str, width: int) -> float:
    return _LINE_HEIGHT * sum(len(textwrap.wrap(line, width)) or 1 for line in text.split("\n"))


def _distinct(headings: list[str]) -> list[str]:
    """Excel finds a table corrupt if two headings are alike, whatever their case."""
    seen: dict[str, str] = {}
    for heading in (heading[:250] or "Column" for heading in headings):
        candidates = (
            f"{heading} {number}" if number > 1 else heading for number in range(1, len(headings) + 1)
        )
        chosen = next(each for each in candidates if each.lower() not in seen)
        seen[chosen.lower()] = chosen
    return list(seen.values())
