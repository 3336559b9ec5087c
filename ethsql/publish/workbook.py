"""A workbook: a cover, contents and pages for its reader, a sheet for each table, then the full record."""

from collections.abc import Sequence
from pathlib import Path

from ethsql.progress import tracked, watched
from ethsql.publish import about, reader, sheets
from ethsql.publish.appendix import appendix
from ethsql.publish.extract import Extract
from ethsql.publish.layout import Table
from ethsql.publish.plain import rows_of
from ethsql.publish.scores import score_tables
from ethsql.publish.sheets import Book, Column, Link, open_book, too_long
from ethsql.publish.wording import NOT_OFFICIAL, SYNTHETIC, in_words, year_spans
from ethsql.warehouse.sql import scalar

_SHORTHAND = "Some shorthand may be used: [low] = not zero, but rounds to zero; [x] = not available."
_PAGES = {
    "Notes": "What to know before using the figures",
    "Method": "How the figures are made, and how accurate they are",
    "Assumptions": "What was assumed",
}
_APPENDIX = "The full technical record, for analysts"
_TEXT_WIDTH = 120


def write_workbook(
    path: Path, runs: Sequence[Extract], tables: Sequence[Table], rounding: str, *, tidy: bool
) -> None:
    """`rounding` says how the figures are rounded, in any table that does not say so itself."""
    first, notices = runs[0], about.notices_of(runs)
    tables = [*tables, *score_tables(runs)]
    present = [table for table in tables if not table.absent_because]
    for table in present:
        _require_room(first, table)
    properties = {
        "title": f"{SYNTHETIC}: " * any(run.stored.synthetic for run in runs) + first.title,
        "subject": "Population by ethnic group",
        "author": first.project.config.publish.publisher,
        "comments": " ".join([*notices, *map(about.provenance, runs)]),
        "created": max(run.stored.finished_at for run in runs),
    }
    most_cells = sum(table.most_rows * len(table.columns) for table in present)
    titles = _PAGES | {table.code: table.title for table in present} | {"Appendix": _APPENDIX}
    with watched(path.name) as progress, open_book(path, properties, notices, most_cells) as book:
        book.add_text("Cover", first.title, _cover(runs, rounding, tidy))
        book.add_table(
            "Contents",
            "Contents",
            [
                f"There is no table {each.code}, because {each.absent_because}."
                for each in tables
                if each.absent_because
            ],
            [Column("Worksheet"), Column("Title", wrap_at=100)],
            [(Link(sheet), title) for sheet, title in titles.items()],
        )
        _add_pages(book, runs)
        done = 0
        for table in present:
            title = f"Table {table.code}: {table.title}" if table.code.startswith("EE") else table.title
            remarks = [table.rounding or rounding, *[_SHORTHAND] * (not tidy), *table.remarks]
            found = rows_of(first.connection.execute(table.sql))
            rows = tracked(found, progress, table.code, done, len(table.columns), most_cells)
            done += table.most_rows * len(table.columns)
            book.add_table(table.code, title, remarks, table.columns, rows, "" if tidy else "[x]")
        columns = [Column("Run", wrap_at=18), Column("Topic", wrap_at=24), Column("Record", wrap_at=110)]
        book.add_table("Appendix", f"Appendix. {_APPENDIX}", [], columns, appendix(runs))


def _add_pages(book: Book, runs: Sequence[Extract]) -> None:
    notes = enumerate(reader.reader_notes(runs[0], runs[1:]), start=1)
    book.add_table(
        "Notes",
        f"Notes: {_PAGES['Notes'].lower()}",
        [
            "The notes that matter most come first."
            + f" Their figures are from '{runs[0].name}'." * bool(runs[1:])
        ],
        [Column("Note number"), Column("Topic", wrap_at=28), Column("Note text", wrap_at=100)],
        [(f"Note {number}", note.topic, note.text) for number, note in notes],
    )
    book.add_text("Method", _PAGES["Method"], _method_page(runs))
    width = max(40, _TEXT_WIDTH // len(runs))
    book.add_table(
        "Assumptions",
        _PAGES["Assumptions"],
        [],
        [Column("Topic", wrap_at=26), *(Column(run.name, wrap_at=width) for run in runs)],
        [
            (topic, first, *(f"As for {runs[0].name}." if text == first else text for text in rest))
            for topic, (first, *rest) in reader.compared_assumptions(runs).items()
        ],
    )


def _method_page(runs: Sequence[Extract]) -> list[reader.Section]:
    """The first run's, and then whatever is different for another."""
    sections = reader.method_page(runs[0])
    said = {text for section in sections for text in section.paragraphs}
    for run in runs[1:]:
        if own := [text for each in reader.method_page(run) for text in each.paragraphs if text not in said]:
            sections.append(reader.Section(f"Where '{run.name}' differs", own))
    return sections


def _require_room(extract: Extract, table: Table) -> None:
    room = sheets.SHEET_ROWS - sheets.LINES_ABOVE_A_TABLE
    if (
        table.most_rows > room
        and (rows := scalar(extract.connection, f"select count(*) from ({table.sql})")) > room
    ):
        advice = (
            f"Choose fewer with --years (such as --years {extract.years[-1]}), --areas, --geography, --ages"
            " or --classification, or write .csv or .parquet, which have no limit."
        )
        raise too_long(f"table {table.code}", f"{rows:,}", advice)


def _cover(runs: Sequence[Extract], rounding: str, tidy: bool) -> list[tuple[str, list[str]]]:
    first = runs[0]
    settings = first.project.config.publish
    credited = sorted(
        {file.publisher.partition(" (")[0] for run in runs for _, file in about.files_used(run)} - {""}
    )
    places = in_words(list(dict.fromkeys(run.places.whole_in_words for run in runs)))
    when = year_spans((year for run in runs for year in run.years), first.year_prefix)
    summary = (
        f"{first.whose} by ethnic group: {places}, {when}. The Contents worksheet lists the tables. Read the"
        " Notes worksheet before using them."
    )
    described = [(run.name, run.stored.settings.get("description", "").rstrip(".")) for run in runs]
    several = [f"{name}: {text}." if text else name for name, text in described] if runs[1:] else []
    reading = (
        "An empty sex, age or detail means that the figure is not divided by it."
        if tidy
        else "Totals are rounded from unrounded figures, so they may differ from the sum of their parts."
    )
    sections = [
        ("", [summary, "" if several else first.stored.settings.get("description", "")]),
        ("The runs of the model that are compared", several),
        ("Quality", [NOT_OFFICIAL, about.projected_years(first)]),
        ("Units and shorthand", [rounding, reading, _SHORTHAND * (not tidy)]),
        ("Sources", [f"Derived from data published by: {'; '.join(credited)}." * bool(credited)]),
        ("Published by", [settings.publisher]),
        ("Contact", [settings.contact]),
        ("Licence", [settings.licence]),
        ("Version", [about.provenance(run) for run in runs]),
    ]
    return [(heading, list(filter(None, texts))) for heading, texts in sections if any(texts)]
