"""Writes the rates in the format that a file's name asks for."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ethsql.publish import about, sheets
from ethsql.publish.formats import save_answer
from ethsql.publish.rates.notes import PROTECTION, notes, notices
from ethsql.publish.rates.table import CHOSEN, Rates
from ethsql.publish.sheets import COUNT, DECIMAL, Column, Link, open_book, too_long
from ethsql.publish.wording import in_words
from ethsql.warehouse.disclosure import SMALLEST
from ethsql.warehouse.sql import columns_in, literal, records, scalar

_SEXES = {"ALL": "Persons", "F": "Females", "M": "Males"}
_LABELS = ["Event", "Years", "Geography", "Area code", "Area", "Sex", "Ages", "Level", "Ethnic group"]
_LEVELS = {"all": "All", "broad": "Broad group", "group": "Group"}
_FIRST = ["run", "event", "first_year", "last_year", "year_type", "youngest", "oldest", "geography", "area"]
_FIRST += ["area_name", "level", "ethnic_group", "ethnic_group_name", "sex"]
_WORKINGS = ["position", "cell_keys"]


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    headings: dict[str, str]


def _measure(prefix: str, value: str, heading: str) -> dict[str, str]:
    return {value: heading, f"{prefix}_lower": "Lower 95% limit", f"{prefix}_upper": "Upper 95% limit"}


_SHEETS = [
    Sheet(
        "Direct",
        "Directly age-standardised rates per 100,000, and how far they could move",
        {"observed": "Events"}
        | _measure("direct", "direct_rate", "Standardised rate")
        | {
            "direct_if_more": "Rate if the population is at the top of its range",
            "direct_if_fewer": "Rate if the population is at the bottom of its range",
            "unstated": "Events in the area with no stated group",
            "direct_if_shared": "Rate if those are shared among the groups",
            "direct_if_all": "Rate if those are all of this group",
        },
    ),
    Sheet(
        "Indirect",
        "Indirectly age-standardised ratios, where 100 is as expected",
        {"observed": "Events", "expected": "Events expected"}
        | _measure("indirect", "indirect_ratio", "Standardised ratio"),
    ),
    Sheet(
        "Crude",
        "Crude rates per 100,000",
        {"observed": "Events", "person_years": "Population, added over the years"}
        | _measure("crude", "crude_rate", "Crude rate"),
    ),
]


def write_rates(rates: Rates, path: Path) -> None:
    if path.suffix.lower() == ".xlsx":
        _write_workbook(rates, path)
        return
    connection, said = rates.extract.connection, notices(rates)
    figures = [name for name in columns_in(connection, f"from {CHOSEN}") if name not in _FIRST + _WORKINGS]
    columns = [
        *_FIRST,
        *(f"round({name}, {0 if name == 'person_years' else 3}) as {name}" for name in figures),
    ]
    columns += ["case when observed is null then '[c]' end as marker"] * rates.is_protected
    columns += [f"{literal(' '.join(said))} as warning"] * bool(said)
    sql = f"select {', '.join(columns)} from {CHOSEN} order by position"
    save_answer(connection, sql, path, said + [PROTECTION] * rates.is_protected)


def _write_workbook(rates: Rates, path: Path) -> None:
    extract, settings = rates.extract, rates.extract.project.config.publish
    size = scalar(extract.connection, f"select count(*) from {CHOSEN}")
    if size > sheets.SHEET_ROWS - sheets.LINES_ABOVE_A_TABLE:
        advice = "Choose fewer with --event, --years, --pool, --geography or --no-sex, or write .csv."
        raise too_long("the table of rates", f"{size:,}", advice)
    rows = records(extract.connection, f"from {CHOSEN} order by position")
    title = f"Rates by ethnic group: {extract.places.whole_in_words}"
    shorthand = f"[c] = fewer than {SMALLEST} events, or hardly more; " * rates.is_protected
    shorthand = f"Some shorthand is used: {shorthand}[x] = not available; [z] = not applicable."
    sections = {
        "": f"Rates of {in_words([kind.event for kind in rates.kinds])}, by ethnic group and sex. The"
        " Contents worksheet lists the tables, and the Notes worksheet says how to read them.",
        "Small counts": PROTECTION * rates.is_protected,
        "Shorthand": shorthand,
        "Published by": settings.publisher,
        "Contact": settings.contact,
        "Licence": settings.licence,
        "Populations": f"{extract.title}. {about.provenance(extract)}",
    }
    properties = {"title": title, "author": settings.publisher, "comments": " ".join(notices(rates))}
    with open_book(path, properties, notices(rates), most_cells=50 * size) as book:
        book.add_text("Cover", title, [(heading, [text]) for heading, text in sections.items() if text])
        book.add_table(
            "Contents",
            "Contents",
            [],
            [Column("Worksheet"), Column("Title", wrap_at=100)],
            [(Link("Notes"), "Notes on the rates"), *((Link(each.name), each.title) for each in _SHEETS)],
        )
        book.add_table(
            "Notes",
            "Notes",
            [],
            [Column("Note number"), Column("Topic", wrap_at=32), Column("Note text", wrap_at=110)],
            [(f"Note {number}", note.topic, note.text) for number, note in enumerate(notes(rates), start=1)],
        )
        for sheet in _SHEETS:
            columns = [Column(heading) for heading in _LABELS] + [
                Column(heading, COUNT if name in ("observed", "unstated", "person_years") else DECIMAL)
                for name, heading in sheet.headings.items()
            ]
            book.add_table(sheet.name, sheet.title, [shorthand], columns, _cells(rates, sheet, rows), "[x]")


def _cells(rates: Rates, sheet: Sheet, rows: list[dict[str, Any]]) -> Iterator[list[object]]:
    places = rates.extract.places
    levels = {place.kind: places.level(place) for place in places.members}
    for row in rows:
        years = dict.fromkeys(_year(row[end], row["year_type"]) for end in ("first_year", "last_year"))
        yield [
            row["event"],
            " to ".join(years),
            levels[row["geography"]],
            row["area"],
            row["area_name"],
            _SEXES[row["sex"]],
            _ages(row["youngest"], row["oldest"]),
            _LEVELS[row["level"]],
            row["ethnic_group_name"],
            *(_figure(row, name, rates.is_protected) for name in sheet.headings),
        ]


def _year(year: int, year_type: str) -> str:
    return f"{year}/{(year + 1) % 100:02}" if year_type == "financial" else str(year)


def _ages(youngest: int, oldest: int) -> str:
    if oldest < 150:
        return f"{youngest} to {oldest}"
    return f"{youngest} and over" if youngest else "All ages"


def _figure(row: dict[str, Any], name: str, is_protected: bool) -> object:
    value = row[name]
    if row["level"] == "all" and (name == "unstated" or name.startswith("direct_if")):
        return "[z]"
    if value is None:
        counts = ["unstated"] if name == "unstated" else ["observed"]
        counts += ["unstated"] * (name in ("direct_if_shared", "direct_if_all") and bool(row["direct_rate"]))
        return "[c]" if is_protected and any(row[count] is None for count in counts) else None
    return round(value, 0 if name == "person_years" else 1)
