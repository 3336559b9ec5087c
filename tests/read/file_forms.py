"""The ways in which people and programs save the same table. None should change what is read."""

import csv
import gzip
import io
import re
import zipfile

from layout_samples import text_of

_FIGURE = re.compile(r"-?\d+(\.\d+)?")


def _each_cell(change):
    return lambda rows: [[change(cell) for cell in row] for row in rows]


def _each_figure(change):
    return _each_cell(lambda cell: change(cell) if _FIGURE.fullmatch(cell) else cell)


def _padded(rows):
    width = max(map(len, rows)) + 2
    return [row + [""] * (width - len(row)) for row in rows]


def _grouped(separator):
    # Headings and years are left alone, as they are when a person formats the figures.
    return _each_figure(lambda cell: re.sub(r"^([13-9])(\d{3})$", rf"\1{separator}\2", cell))


# From rows to rows.
EDITS = {
    "upper case": _each_cell(str.upper),
    "lower case": _each_cell(str.lower),
    "spaces around cells": _each_cell(lambda cell: f" {cell}  "),
    "no-break spaces": _each_cell(lambda cell: cell.replace(" ", "\u00a0")),
    "title rows": lambda rows: [["Figures for the committee"], ["Prepared by", "Research team"], [], *rows],
    "a footer": lambda rows: [*rows, [], ["Source: a statistics office"], ["1. Figures may not sum."]],
    "empty rows": lambda rows: [line for row in rows for line in (row, [""] * len(row))],
    "empty columns after": _padded,
    "an empty column before": lambda rows: [["", *row] for row in rows],
    "thousands commas": _grouped(","),
    "thousands spaces": _grouped("\u202f"),
    "note markers": _each_cell(lambda cell: f"{cell} [note 2]" if cell else cell),
    "whole numbers with a point": _each_figure(lambda cell: cell if "." in cell else f"{cell}.0"),
}


def _saved(encoding="utf-8", **dialect):
    return lambda rows: text_of(rows, **dialect).replace("\u202f", "\u00a0").encode(encoding)


def _zipped(rows):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/table.csv", text_of(rows))
    return stream.getvalue()


# From rows to bytes.
FORMATS = {
    "commas": _saved(),
    "tabs": _saved(delimiter="\t"),
    "semicolons": _saved(delimiter=";"),
    "bars": _saved(delimiter="|"),
    "every cell quoted": _saved(quoting=csv.QUOTE_ALL),
    "Excel's CSV": _saved("cp1252", lineterminator="\r\n"),
    "Excel's UTF-8": _saved("utf-8-sig", lineterminator="\r\n"),
    "Excel's Unicode text": _saved("utf-16", delimiter="\t", lineterminator="\r\n"),
    "UTF-16 with no mark": _saved("utf-16-le"),
    "old Macintosh lines": _saved(lineterminator="\r", quoting=csv.QUOTE_ALL),
    "no last line ending": lambda rows: text_of(rows).rstrip("\n").encode(),
    "a line that names the separator": lambda rows: ("sep=;\n" + text_of(rows, delimiter=";")).encode(),
    "gzip": lambda rows: gzip.compress(text_of(rows).encode()),
    "zip": _zipped,
}


def in_form(rows, edit: str, form: str) -> tuple[bytes, dict]:
    """The file, and what a project must say of it: between semicolons, `1,234` can mean two things."""
    content = FORMATS[form](EDITS[edit](rows))
    ambiguous = edit == "thousands commas" and form in ("semicolons", "a line that names the separator")
    return content, {"decimal": "."} if ambiguous else {}
