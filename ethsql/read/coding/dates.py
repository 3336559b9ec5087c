"""Turns the dates, months and financial years of events into years, each of which must be whole."""

import re
from calendar import month_abbr, monthrange
from datetime import date, timedelta

from ethsql.errors import Doubt, EthsqlError
from ethsql.read.cells import Cells
from ethsql.read.job import Job
from ethsql.read.labels import Labels, first
from ethsql.read.words.numbers import as_code
from ethsql.read.words.patterns import clean, matches

Span = tuple[date, date]
_FIRST_MONTHS = {"calendar": 1, "financial": 4}
_MONTHS = [name.lower() for name in month_abbr]
_FINANCIAL = re.compile(r"(?:fy ?)?((?:19|20)?\d\d) ?[-/_\u2013]? ?(?:20)?(\d\d)")
_FINANCIAL_HEADINGS = ["*fin*year", "fiscal year", "fyear", "fy"]
_TIME = re.compile(r"[ t]\d\d?:\d\d.*$")
_DATES = [
    re.compile(form)
    for form in (
        r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)(?:[-/. ](?P<day>\d\d?))?",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)?",
        r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4}|\d\d)",
        r"(?:(?P<day>\d\d?)[-/ ]?)?(?P<month>[a-z]{3})[a-z]*[-/ ]?(?P<year>\d{4}|\d\d)",
        r"(?P<month>\d\d?)[-/](?P<year>\d{4})",
    )
]
# A year is short if its records miss more days than this, in which at least so many events were due.
_DAYS_MISSED, _EVENTS_DUE = 14, 10


def with_years(job: Job, cells: Cells) -> Cells:
    """A financial year is known by the year in which it starts, whose mid-year it holds."""
    labels, stated = cells.keys["year"], _stated_type(cells)
    texts = {
        name: as_code(clean(name)).lower()
        for name in labels.names
        if not job.vocabulary.translates("year", name) and not job.vocabulary.skips(name)
    }
    is_headed = matches(_FINANCIAL_HEADINGS, job.key_headings.get("year", ""))
    years, spans = _financial_years(texts, is_headed), _spans(texts)
    if years and spans.keys() <= years.keys():
        year_type = "financial"
        _refuse_other_type(job, stated, year_type)
    elif spans:
        year_type = stated or min(_FIRST_MONTHS, key=lambda each: _days_missed(spans, each))
        years = {name: _year_of(start, year_type) for name, (start, _) in spans.items()}
        _refuse_part_years(job, cells, spans, year_type, is_stated=bool(stated))
        job.notes.append(f"Dates were counted in {year_type} years.")
    else:
        year_type = stated or ("financial" if is_headed else "calendar")
    plain = [name for name, text in texts.items() if name not in years and re.fullmatch(r"\d{4}", text)]
    if plain and year_type == "financial" and not stated:
        raise cells.fault(
            first(labels.among(plain)),
            f"the financial year '{plain[0]}' may start or end in that year. Write it like 2022/23. If it"
            ' starts then, you can add constants = { year_type = "financial" } for this file in the project'
            " file.",
        )
    cells = cells.with_key("year", labels.renamed(lambda name: str(years.get(name, name))))
    return cells.with_key("year_type", Labels.of([year_type]).repeated(len(cells)))


def _stated_type(cells: Cells) -> str:
    stated = sorted({clean(name).lower() for name in cells.keys["year_type"].names} - {"unstated", "total"})
    if len(stated) > 1 or not set(stated) <= _FIRST_MONTHS.keys():
        raise EthsqlError(
            f"{cells.path}: year_type should be calendar or financial throughout, not {' and '.join(stated)}."
        )
    return "".join(stated)


def _refuse_other_type(job: Job, stated: str, found: str) -> None:
    if stated not in ("", found):
        raise EthsqlError(f"{job.path}: year_type is {stated}, but its years are written as {found} ones.")


def _financial_years(texts: dict[str, str], is_headed: bool) -> dict[str, int]:
    years = {}
    for name, text in texts.items():
        found = _FINANCIAL.fullmatch(text)
        if found and (int(found[1]) + 1) % 100 == int(found[2]):
            years[name] = _in_full(found[1])
    # Hospital records write 2020/21 as 2021, which only its neighbours, 1920 and 2122, can show.
    short = {text for text in texts.values() if re.fullmatch(r"\d{4}", text)}
    is_proven = is_headed and short != {"2021"} and short <= {texts[name] for name in years}
    return {name: year for name, year in years.items() if is_proven or texts[name] not in short}


def _in_full(year: str) -> int:
    return int(year) if len(year) == 4 else int(year) + (1900 if int(year) > 68 else 2000)


def _spans(texts: dict[str, str]) -> dict[str, Span]:
    """The first and last day of each date or month. Days come first, unless only the other order fits."""
    bare = {name: _TIME.sub("", text) for name, text in texts.items()}
    found = {
        name: parts.groupdict()
        for name, text in bare.items()
        if (parts := next(filter(None, (form.fullmatch(text) for form in _DATES)), None))
    }
    swapped = {
        name: parts | {"day": parts["month"], "month": parts["day"]}
        if _DATES[2].fullmatch(bare[name])
        else parts
        for name, parts in found.items()
    }
    readings = [
        {name: span for name, parts in reading.items() if (span := _span(**parts))}
        for reading in (found, swapped)
    ]
    return max(readings, key=len)


def _span(year: str, month: str, day: str | None = None) -> Span | None:
    try:
        start = date(_in_full(year), int(month) if month.isdigit() else _MONTHS.index(month), int(day or 1))
    except ValueError:
        return None
    # Databases write a date that is missing as 1900 or 9999.
    if not 1900 < start.year < 2200:
        return None
    return start, start if day else start.replace(day=monthrange(start.year, start.month)[1])


def _year_of(day: date, year_type: str) -> int:
    return day.year - (day.month < _FIRST_MONTHS[year_type])


def _extent(spans: dict[str, Span]) -> Span:
    start, end = min(span[0] for span in spans.values()), max(span[1] for span in spans.values())
    # Monthly counts are dated to the first or the last of their month.
    if all(day.day == 1 or (day + timedelta(1)).day == 1 for day, _ in spans.values()):
        return start.replace(day=1), end.replace(day=monthrange(end.year, end.month)[1])
    return start, end


def _gaps(spans: dict[str, Span], year_type: str) -> list[tuple[int, int]]:
    """The first year and the last, each with the days that it lacks at that end."""
    (start, end), month = _extent(spans), _FIRST_MONTHS[year_type]
    opening, closing = _year_of(start, year_type), _year_of(end, year_type)
    return [
        (opening, (start - date(opening, month, 1)).days),
        (closing, (date(closing + 1, month, 1) - end).days - 1),
    ]


def _days_missed(spans: dict[str, Span], year_type: str) -> int:
    return sum(days for _, days in _gaps(spans, year_type))


def _refuse_part_years(
    job: Job, cells: Cells, spans: dict[str, Span], year_type: str, *, is_stated: bool
) -> None:
    start, end = _extent(spans)
    rows_a_day = len(cells) / ((end - start).days + 1)
    for year, days in _gaps(spans, year_type):
        if days > _DAYS_MISSED and days * rows_a_day >= _EVENTS_DUE and year in (job.years or [year]):
            cause = (
                f"its dates run from {start} to {end}, so the {year_type} year that starts in {year} lacks"
                f" {days} days, and its rates would be too low."
            )
            if not is_stated:
                raise EthsqlError(
                    f"{job.path}: {cause} For this file in the project file, list the whole ones, as in"
                    f" years = [2021, 2022]. If nothing happened on those days, add constants ="
                    f' {{ year_type = "{year_type}" }}.'
                )
            job.notes.append(Doubt(f"Unless nothing happened on the other days: {cause}"))
