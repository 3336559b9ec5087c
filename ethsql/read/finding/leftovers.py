"""Names each sheet and column that is not read, and refuses those that look as if they should have been."""

from difflib import get_close_matches
from pathlib import Path

from ethsql.errors import Doubt, EthsqlError, listing
from ethsql.read.cells import Cells
from ethsql.read.finding.blocks import Block
from ethsql.read.finding.columns import is_column_of
from ethsql.read.finding.headers import ROWS_SEARCHED, Header, wordy_rows
from ethsql.read.finding.unpivot import Grid, holds_figures
from ethsql.read.job import Job
from ethsql.read.opening.sheet import Sheet
from ethsql.read.words import patterns
from ethsql.read.words.ages import is_date
from ethsql.read.words.dimensions import TOTAL
from ethsql.read.words.numbers import is_number

_CELLS_SAMPLED = 200
# Such columns only describe what the keys have said.
_DESCRIPTIONS = [
    "*name*",
    "*nm",
    "*label",
    "*geograph*",
    "*type",
    "country",
    "region",
    "*authorit*",
    "*area*",
]


def account_for_columns(job: Job, blocks: list[Block], grids: list[Grid], cells: Cells) -> None:
    unsplit = [key for key in job.table.optional_keys if cells.keys[key].names == [TOTAL]]
    unsplit += [key for key in job.table.defaults if key not in job.mapping.constants]
    figures: dict[str, list[str]] = {}
    words: dict[str, list[str]] = {}
    for block, grid in zip(blocks, grids, strict=True):
        header = block.header
        job.key_headings |= {key: header.texts[index] for key, index in header.keys.items()}
        job.ignored_columns += [text for text in header.texts if patterns.matches(job.mapping.ignore, text)]
        for twin, index in header.twins.items():
            if (grid[:, twin] != grid[:, index]).any():
                raise EthsqlError(
                    f"{job.path}, {header.place}: two columns fit the header '{header.texts[twin]}'."
                )
        unreal = [
            each.index
            for each in header.values
            if not holds_figures(job, each, grid) and not each.restriction
        ]
        for index in header.unused + unreal:
            heading, texts = header.texts[index], [text for text in grid[:_CELLS_SAMPLED, index] if text]
            if heading and texts:
                _refuse_lost_key(
                    job, header, heading, texts, [key for key in unsplit if key not in header.keys]
                )
                (figures if is_number(texts[0]) else words)[heading] = texts
    if figures:
        job.notes.append(Doubt(f"These columns were not used: {listing(map(repr, figures))}."))
    telling = [
        heading
        for heading, texts in words.items()
        if not patterns.matches(_DESCRIPTIONS, heading) and not is_column_of("area", texts, job.vocabulary)
    ]
    job.unused_columns += [*telling, *figures]
    job.unused_figures += figures
    if telling:
        job.notes.append(f"These columns of text were not used: {listing(map(repr, telling))}.")


def _refuse_lost_key(job: Job, header: Header, heading: str, texts: list[str], unsplit: list[str]) -> None:
    where = f"{job.path}, {header.place}"
    if "age" in job.table.grain and is_date(heading):
        raise EthsqlError(
            f"{where}: a column is headed '{heading}'.{job.vocabulary.dimension('age').hint(heading)}"
        )
    lower_headings = (header.texts[column.index].rpartition(": ")[2] for column in header.values)
    upper, _, lower = heading.rpartition(": ")
    is_bare = upper in ("", *(header.texts[index] for index in header.keys.values()))
    if header.depth > 1 and is_number(texts[0]) and is_bare and lower in lower_headings:
        raise EthsqlError(
            f"{where}: the column '{lower}' has no heading above it. One that spans several columns must be"
            " over the first."
        )
    for key in unsplit:
        names = [patterns.fold(name) for name in [key, *job.mapping.optional_columns.get(key, [])]]
        is_near = get_close_matches(patterns.fold(heading), names, cutoff=0.8)
        is_total = all(job.vocabulary.code(key, text) == TOTAL for text in texts)
        if not is_total and (is_near or (key != "area" and is_column_of(key, texts, job.vocabulary))):
            raise EthsqlError(
                f"{where}: the column '{heading}' is not understood. Did you mean '{key}'? Mend its"
                f' heading, or for this file in the project file add columns.{key} = "{heading}". To leave it'
                f' out, add ignore = "{heading}".'
            )


def account_for_sheets(path: Path, sheets: list[Sheet], headers: list[Header], *, is_own: bool) -> list[str]:
    """A publisher's workbook has other tables as a matter of course. A user's own may have a slip."""
    read = {id(header.sheet) for header in headers}
    notes: list[str] = []
    if hidden := [repr(header.sheet.name) for header in headers if header.sheet.hidden]:
        notes.append(Doubt(f"These sheets were read, though they are hidden: {listing(hidden)}."))
    unread = [sheet for sheet in sheets if id(sheet) not in read and _has_figures(sheet)]
    if hidden := [repr(sheet.name) for sheet in unread if sheet.hidden]:
        notes.append(Doubt(f"These sheets are hidden, and were not read: {listing(hidden)}."))
    if shown := [sheet for sheet in unread if not sheet.hidden]:
        for sheet in shown:
            _refuse_mistyped(path, sheet, headers)
        names = listing((repr(sheet.name) for sheet in shown), most=30)
        notes.append(
            (Doubt if is_own else str)(f"These sheets do not fit the table, and were not read: {names}.")
        )
    return notes


def _has_figures(sheet: Sheet) -> bool:
    return any(
        len(row) - row.count("") > 1 and any(map(is_number, row[1:])) for row in sheet.rows[:ROWS_SEARCHED]
    )


def _refuse_mistyped(path: Path, sheet: Sheet, headers: list[Header]) -> None:
    """A header that is one heading away from one that was read."""
    models = {
        frozenset(filter(None, map(patterns.fold, each.sheet.rows[each.row]))): each for each in headers
    }
    for row in wordy_rows(sheet):
        found = {patterns.fold(cell): cell for cell in sheet.rows[row] if patterns.fold(cell)}
        for model, header in models.items():
            odd, lacking = found.keys() - model, model - found.keys()
            if (
                len(odd) == len(lacking) == 1
                and len(model) > 2
                and get_close_matches(min(odd), lacking, cutoff=0.7)
            ):
                meant = next(cell for cell in header.sheet.rows[header.row] if patterns.fold(cell) in lacking)
                raise EthsqlError(
                    f"{path}, {sheet.place(row)}: the header has '{found[min(odd)]}' where sheet"
                    f" '{header.sheet.name}' has '{meant}'. Mend it, or choose the sheets to read with"
                    " `sheets` for this file in the project file."
                )
