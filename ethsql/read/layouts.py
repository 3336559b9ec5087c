"""Chooses the layout that fits a file, or explains why none does."""

from dataclasses import dataclass
from pathlib import Path

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.project.config import InputFile
from ethsql.project.declarations import Loaders, Mapping, Table
from ethsql.read import patterns
from ethsql.read.grid import Sheet
from ethsql.read.headers import Header, find_header, read_header, wordy_rows

OWN_MAPPING = "the project's own mapping"
# In each sheet, the rows with most words are the likeliest to be a header gone wrong.
_NEAR_MISSES = 3


@dataclass(frozen=True)
class Fit:
    layout: str
    mapping: Mapping
    headers: list[Header]


def candidates(name: str, entry: InputFile, loaders: Loaders) -> dict[str, Mapping]:
    """The mappings to try, each with the entry's own keys laid over it."""
    own = entry.model_dump(include=entry.model_fields_set & set(Mapping.model_fields))
    if entry.values and not entry.layout:
        return {OWN_MAPPING: Mapping(**own)}
    mappings = {}
    for layout_name, layout in loaders.layouts.items():
        if name in layout.tables and entry.layout in (None, layout_name):
            keys = layout.model_dump(include=set(Mapping.model_fields))
            for key, value in own.items():
                adds = isinstance(value, dict) or key in ("ignore", "skip", "zero")
                keys[key] = (
                    (keys[key] | value if isinstance(value, dict) else keys[key] + value) if adds else value
                )
            mappings[layout_name] = Mapping(**keys)
    return mappings


def choose_layout(path: Path, sheets: list[Sheet], mappings: dict[str, Mapping], table: Table) -> Fit:
    searched = [(sheet, wordy_rows(sheet)) for sheet in sheets]
    fits = []
    for layout, mapping in mappings.items():
        if layout == OWN_MAPPING:
            _check_keys(path, mapping, table)
        if headers := [
            header for sheet, rows in searched if (header := find_header(sheet, rows, mapping, table))
        ]:
            fits.append(Fit(layout, mapping, headers))
    if fits:
        return max(fits, key=lambda fit: max(header.strength for header in fit.headers))

    misses = [
        (layout, read_header(sheet, row, mapping, table))
        for sheet, rows in searched
        for row in sorted(rows, key=lambda row: -len(rows[row]))[:_NEAR_MISSES]
        for layout, mapping in mappings.items()
    ]
    if not misses:
        raise EthsqlError(f"{path}: no row looks like a header. A table needs at least two columns.")
    raise EthsqlError(_nearest_miss(path, *max(misses, key=lambda miss: miss[1].strength)))


def _check_keys(path: Path, mapping: Mapping, table: Table) -> None:
    placeholders = [patterns.keys_in(pattern) for pattern in mapping.values + mapping.titles]
    named = [*mapping.columns, *mapping.optional_columns, *mapping.constants, *mapping.sections]
    for key in named + [key for keys in placeholders for key in keys]:
        if key not in table.columns:
            raise EthsqlError(
                f"{path}: its mapping in the project file names '{key}', but the table's keys are"
                f" {', '.join(table.grain)}.{did_you_mean(key, table.grain)}"
            )


def _nearest_miss(path: Path, layout: str, header: Header) -> str:
    found = [text for text in header.texts if text]
    lines = [
        f"{path}, {header.sheet.place(header.row)}: the header fits no layout. The nearest is {layout}, but:"
    ]
    for key, wanted in header.missing.items():
        expected = listing((f"'{pattern}'" for pattern in wanted), most=4)
        hint = next((hint for pattern in wanted if (hint := did_you_mean(pattern, found))), "")
        lines.append(f"  there is no column for {key}, headed {expected}.{hint}")
    lines.append(f"Its columns are {listing(repr(text[:60]) for text in found)}.")
    lines.append("Mend the header, or give the file `columns` and `values` in the project file.")
    return "\n".join(lines)
