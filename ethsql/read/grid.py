"""A file of any supported format, as sheets of text cells."""

import csv
import gzip
import io
import re
import zlib
from dataclasses import dataclass
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from ethsql.errors import EthsqlError
from ethsql.text import decode

_GZIP = b"\x1f\x8b"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = (",", "\t", ";", "|")


@dataclass(frozen=True)
class Sheet:
    name: str | None
    rows: list[list[str]]
    lines: list[int]

    def place(self, row: int) -> str:
        if self.name is None:
            return f"line {self.lines[row]}"
        return f"sheet '{self.name}', row {self.lines[row]}"


def read_sheets(path: Path) -> list[Sheet]:
    """The format is told from the content, since downloads are often misnamed."""
    if not path.is_file():
        raise EthsqlError(f"{path}: there is no such file.")
    content = path.read_bytes()
    if content.startswith(_GZIP):
        try:
            content = gzip.decompress(content)
        except (EOFError, OSError, zlib.error) as error:
            raise EthsqlError(f"{path}: the gzip file is damaged or cut short ({error}).") from error
    if not content.strip():
        raise EthsqlError(f"{path}: the file is empty.")
    return _workbook(path, content) if content.startswith(_WORKBOOKS) else [_delimited(path, decode(content))]


def _workbook(path: Path, content: bytes) -> list[Sheet]:
    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in workbook.sheet_names:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = [[_as_text(cell) for cell in row] for row in cells]
            sheets.append(Sheet(name.strip(), rows, list(range(1, len(rows) + 1))))
    except CalamineError as error:
        raise EthsqlError(
            f"{path}: not a readable workbook ({error}). It may be cut short, or a zip to unpack first."
        ) from error
    return sheets


def _as_text(cell: object) -> str:
    if isinstance(cell, float):
        # An exponent marks the point as a decimal point, which text alone cannot show.
        return str(int(cell)) if cell.is_integer() else repr(cell) + ("" if "e" in repr(cell) else "e0")
    return str(cell).strip()


def _delimited(path: Path, text: str) -> Sheet:
    if "\0" in text:
        raise EthsqlError(f"{path}: not CSV, TSV, gzip, xls or xlsx.")
    separator = max(_SEPARATORS, key=lambda candidate: _fit(text, candidate))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows, lines = [], []
    try:
        for row in reader:
            rows.append([cell.strip() for cell in row])
            lines.append(reader.line_num)
    except csv.Error as error:
        raise EthsqlError(
            f"{path}, line {len(rows) + 1}: a quotation mark is never closed ({error})."
        ) from error
    return Sheet(None, rows, lines)


def _fit(text: str, separator: str) -> int:
    """Counts cells in rows that share a width: a wrong separator cuts header and data differently."""
    lines = re.split(r"\r\n|\r|\n", text[:1_000_000], maxsplit=60)[:60]
    counts = [re.sub(r'"[^"]*"', "", line).count(separator) for line in lines]
    # Decimal commas and thousands separators cut data rows only, so the count must suit a header too.
    headers = {
        count for line, count in zip(lines, counts, strict=True) if _words(line, separator) > count / 2
    }
    return max(
        (counts.count(count) * (2 if count in headers else 1) for count in set(counts) if count), default=0
    )


def _words(line: str, separator: str) -> int:
    return sum(1 for cell in line.split(separator) if re.search(r"[A-Za-z]", cell))
