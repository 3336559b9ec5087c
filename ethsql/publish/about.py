"""The full record of a run: method, assumptions, sources and fall-backs. `reader` has the plain account."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any

from ethsql.project.changes import Change
from ethsql.project.config import InputFile
from ethsql.publish.extract import Extract
from ethsql.publish.wording import (
    SYNTHETIC_NOTICE,
    in_words,
    out_of_date_notice,
    year_spans,
)
from ethsql.warehouse.disclosure import SMALLEST
from ethsql.warehouse.sql import column, records, scalar

_KINDS = {"warning": "Warning", "fall-back": "Fall-back", "note": "Run note"}
_ASSUMPTIONS = {
    "mixing": "The share of children outside their mother's group",
    "internal_in": "Internal migration in",
    "internal_out": "Internal migration out",
    "international_in": "International migration in",
    "international_out": "International migration out",
}


@dataclass(frozen=True)
class Note:
    topic: str
    text: str


def notices(extract: Extract) -> list[str]:
    """What no reader of any sheet, page or file may miss."""
    stale = [out_of_date_notice(extract.name, extract.out_of_date)] if extract.out_of_date else []
    texts = [SYNTHETIC_NOTICE] * extract.stored.synthetic + stale + extract.changed_settings
    return [extract.disclosure.text(text) for text in texts]


def notices_of(runs: Sequence[Extract]) -> list[str]:
    return list(dict.fromkeys(notice for run in runs for notice in notices(run)))


def method_notes(extract: Extract) -> Iterator[Note]:
    run = extract.stored.run
    own = f"The project's own method, '{run.method}'."
    yield Note("Method", extract.project.config.publish.method or extract.method.get("text", own))
    if run.settings.get("description"):
        yield Note("Scenario", run.settings["description"])
    for change in run.settings.get("changes", []):
        # A run that --to cuts short may end before a change begins.
        if Change(**change).years(run.years):
            yield Note("Assumption", _change(change))
    yield Note("Projected years", projected_years(extract))
    yield Note("Ethnic groups", classification(extract))
    if extract.limits:
        yield Note("Intervals", extract.limits.explanation)
    yield from accuracy(extract)
    if extract.disclosure.records:
        yield Note("Confidential records", confidentiality(extract))
    yield from (Note("Note", text) for text in extract.project.config.publish.notes)


def confidentiality(extract: Extract) -> str:
    return (
        f"The figures draw on confidential records, but are modelled. No count under {SMALLEST} from the"
        " records is shown, and [c] stands for one that is withheld."
    ) + f" Components of change are rounded to the nearest {SMALLEST}." * extract.disclosure.in_components


def backtest_scores(extract: Extract) -> list[dict[str, Any]]:
    """The run's scores over all areas and then its baselines', if it has been backtested."""
    if not extract.has("results.backtest_scores"):
        return []
    return records(
        extract.connection,
        """
        select *, coalesce(
            (select arg_max(name, classification) from ref.ethnic_groups
             where ethnic_group = majority and regexp_full_match(classification, '[0-9]+|broad')),
            majority
        ) as majority_name
        from results.backtest_scores as scores
        where run = ? and scheme = 'all' order by estimate <> 'run', estimate desc
        """,
        extract.name,
    )


def accuracy(extract: Extract) -> Iterator[Note]:
    for score in backtest_scores(extract)[:1]:
        text = (
            f"Against the census of {score['year']}, in {score['areas']:,} of its areas, an area's"
            f" {score['majority_name']} share is out by {score['majority_error']:.2f} percentage points on"
            f" average, and {score['misallocation']:.2f}% of its people are put in the wrong group."
        )
        if within := coverage(extract):
            text += f" The 80% limits for areas' shares hold the census in {within[0]:.0f}% of cases."
        yield Note("Accuracy", text)


def coverage(extract: Extract) -> list[float]:
    """The percentage of a later census's shares that the 80% limits held, if that has been tested."""
    covered = "select within_80 from results.backtest_coverage where run = ? and ethnic_group = 'ALL'"
    return (
        column(extract.connection, covered, extract.name) if extract.has("results.backtest_coverage") else []
    )


def projected_years(extract: Extract) -> str:
    projected = extract.projected.intersection(extract.years)
    if not projected:
        return "No year is projected: all the figures are estimates."
    rest = " The rest are estimates." * (len(projected) < len(extract.years))
    return (
        f"The figures for {extract.when(*projected)} are projected: they show what follows from the"
        f" assumptions, and are not forecasts.{rest}"
    )


def sources(extract: Extract) -> Iterator[Note]:
    project = extract.project
    texts = []
    for table, file in files_used(extract):
        declared = project.loaders.tables.get(table)
        what = file.published_as or (declared.description if declared else table)
        by = f"{file.publisher}: " * bool(file.publisher)
        kind = "An extract, and not the publisher's own file. " * file.extract
        texts.append(f"{kind}{by}{what} ({PureWindowsPath(file.file).name}).")
    return (Note("Source", text) for text in dict.fromkeys(texts))


def files_used(extract: Extract) -> list[tuple[str, InputFile]]:
    """Each with its table, and as the project file describes it, if it still does."""
    used = "select distinct input_table, file from results.inputs where run in (?, ?) order by all"
    return [
        (
            table,
            {each.file: each for each in extract.project.files_for(table)}.get(file, InputFile(file=file)),
        )
        for table, file in extract.connection.execute(used, [extract.name, extract.origin.name]).fetchall()
    ]


def fall_backs(extract: Extract) -> Iterator[Note]:
    """With the run's warnings before them, and its other notes after."""
    rows = records(
        extract.connection,
        """
        select kind, message, list(year) filter (where year is not null) as years, sum(persons) as persons,
            list(distinct source) as sources
        from results.notes
        where run = ? and kind != 'input'
            and source not like '%projected_years' and source not like 'unused %'
        group by kind, message order by kind != 'warning', kind != 'fall-back', message
        """,
        extract.name,
    )
    for row in rows:
        # A reader of the release does not know the warehouse's names for things.
        text = re.sub(
            r"\binput\.(\w+)", lambda name: f"the {name[1].replace('_', ' ')} input", row["message"]
        )
        for source in row["sources"]:
            text = extract.disclosure.text(text, source)
        years = f" This applies to {year_spans(row['years'])}." if row["years"] else ""
        persons = row["persons"] or 0
        people = f" People affected: {extract.disclosure.people(persons)}." * (persons >= 0.5)
        yield Note(_KINDS.get(row["kind"], row["kind"]), f"{text[:1].upper()}{text[1:]}{years}{people}")


def checks(extract: Extract) -> list[dict[str, Any]]:
    """The checks of the whole run come before those of single models."""
    return records(
        extract.connection,
        """
        select model, name, model like 'checks.%' as overall, count(*) as times, bool_and(passed) as passed,
            round(max(abs(worst_gap)) filter (not list_contains(?, model)), 4) as worst_gap
        from results.checks where run = ? group by all order by overall desc, model, name
        """,
        ["", *extract.disclosure.models],
        extract.name,
    )


def provenance(extract: Extract) -> str:
    version = scalar(
        extract.connection, "select ethsql_version from results.runs where run = ?", extract.name
    )
    finished = extract.stored.finished_at
    return f"Run '{extract.name}', made with ethsql {version} on {finished.day} {finished:%B %Y}."


def classification(extract: Extract, *, with_codes: bool = True) -> str:
    def name_of(code: str) -> str:
        sql = "select name from ref.classifications where classification = ?"
        return str(scalar(extract.connection, sql, code) or code)

    text = f"Classification: {name_of(extract.classification)}."
    if extract.classification == extract.stored.classification:
        return text
    sums = [
        f"{group.name} is {' + '.join(sorted(map(str, group.parts)))}"
        for group in extract.groups
        if list(group.parts) != [group.code]
    ]
    modelled = f" The groups are regrouped from those modelled ({name_of(extract.stored.classification)})"
    return text + modelled + (f": {'; '.join(sums)}." if sums and with_codes else ".")


def _change(change: dict[str, Any]) -> str:
    verb, values = ("is multiplied by", change.get("factor"))
    if values is None:
        verb, values = "is set to", change["target"]
    path = values if isinstance(values, dict) else {None: values}
    amounts = [f"{value:,.10g}" + (f" in {year}" if year else "") for year, value in path.items()]
    limits = [
        f"{words} {' to '.join(map(str, value)) if key == 'ages' else _listed(value)}"
        for key, words in (
            ("from_year", "from"),
            ("to_year", "until"),
            ("groups", "for groups"),
            ("areas", "in"),
            ("sex", "for sex"),
            ("ages", "at ages"),
        )
        if (value := change.get(key))
    ]
    subject = _ASSUMPTIONS.get(change["assumption"], change["assumption"].replace("_", " ").capitalize())
    return ", ".join([f"{subject} {verb} {in_words(amounts)}", *limits]) + "."


def _listed(value: object) -> str:
    return in_words(value) if isinstance(value, list) else str(value)
