"""What to tell a user whose file fits no layout: what was found, what is nearest, and perhaps a mapping."""

from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

from ethsql.errors import listing
from ethsql.project.config import InputFile
from ethsql.read.finding.headers import Header, is_data, read_header, wordy_rows
from ethsql.read.finding.layouts import OWN_MAPPING, chosen_sheets
from ethsql.read.finding.proposal import proposed_entry
from ethsql.read.opening.sheet import Sheet
from ethsql.read.vocabulary import Vocabulary
from ethsql.read.words.numbers import is_number

# In each sheet, the rows with most words are the likeliest to be a header gone wrong.
_NEAR_MISSES = 3


def explain_misfit(
    path: Path,
    name: str,
    sheets: list[Sheet],
    layouts: dict[str, Vocabulary],
    plain: Vocabulary,
    trial: Callable[[InputFile], float],
) -> str:
    """`trial` gives the total that an entry would read."""
    if not any(chosen_sheets(sheets, words.mapping) for words in layouts.values()):
        wanted = listing(repr(pattern) for words in layouts.values() for pattern in words.mapping.sheets)
        return f"{path}: no sheet is named {wanted}. It has {listing(repr(sheet.name) for sheet in sheets)}."
    misses = [
        (layout, header)
        for sheet in sheets
        for row in _likeliest_headers(sheet, plain)
        for layout, words in layouts.items()
        if chosen_sheets([sheet], words.mapping)
        if len(layouts) == 1 or not (words.mapping.cross_table or words.mapping.last_resort)
        if (header := read_header(sheet, row, words)).missing
    ]
    if not misses:
        return (
            f"{path}: no row looks like a header. A table needs a row of headings, and at least two columns"
            " divided by commas, tabs, semicolons or bars."
        )
    layout, header = max(misses, key=lambda miss: _nearness(miss[1]))
    found = [text for text in header.texts if text]
    if layout == OWN_MAPPING:
        lines = [f"{path}, {header.place}: the header does not fit the file's mapping in the project file:"]
    else:
        lines = [
            f"{path}, {header.place}: the header fits no layout of {name}. The nearest is {layout}, but:"
        ]
    lines += [f"  {_lack(key, wanted, found)}" for key, wanted in header.missing.items()]
    lines.append(f"Its columns are {listing((repr(text[:60]) for text in found), most=12)}.")
    proposal = proposed_entry(path, name, header, plain, trial)
    return "\n".join(
        [*lines, proposal or "Mend the header, or put a mapping in the project file: see docs/inputs.md."]
    )


def _likeliest_headers(sheet: Sheet, words: Vocabulary) -> list[int]:
    rows = wordy_rows(sheet)
    likely = [row for row in rows if not is_data(sheet, row, words)]
    return sorted(likely, key=lambda row: -len(rows[row]))[:_NEAR_MISSES]


def _nearness(header: Header) -> tuple[bool, int, int]:
    below = header.sheet.rows[header.row + 1 : header.row + 5]
    has_figures = any(is_number(cell) for cells in below for cell in cells)
    known = any(column.is_known and not column.is_total for column in header.values)
    # Of two rows that show as much of a layout, the one that lacks less is nearer.
    return has_figures, header.strength + known, -len(header.missing) - header.depth


def _lack(key: str, wanted: list[str], found: list[str]) -> str:
    if not wanted:
        return f"nothing gives each figure's {key}."
    near = [
        text
        for text in found
        if get_close_matches(text.lower(), [name.lower() for name in wanted], cutoff=0.75)
    ]
    hint = f" Is it '{near[0]}'?" if near else ""
    if wanted == [key]:
        return f"there is no column headed '{key}'.{hint}"
    return f"there is no column for {key}, headed {listing(map(repr, wanted), most=4)}.{hint}"
