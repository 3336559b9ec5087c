"""Codes a file of events, which has either a row for each or their counts, and adds up its cells."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ethsql.errors import Doubt, EthsqlError, figure, listing
from ethsql.read.cells import Cells
from ethsql.read.coding.codes import coded
from ethsql.read.coding.dates import with_years
from ethsql.read.coding.figures import with_numbers
from ethsql.read.job import Job
from ethsql.read.labels import Labels, first
from ethsql.read.words.ages import OLDEST, UNKNOWN_AGE, Ages, band_of, spoken_band
from ethsql.read.words.areas import ELSEWHERE
from ethsql.read.words.dimensions import TOTAL
from ethsql.read.words.numbers import as_code, parse
from ethsql.read.words.patterns import clean, fold, matches
from ethsql.read.words.records import NOT_KNOWN, is_unknown

_FOR_THIS_FILE = "for this file in the project file"
_IDENTIFIER = re.compile(
    r"(patient|.*person|spell|episode|record|event|admission|attendance|case|hes)?(id|key|identifier)"
    r"|.*(nhsn|pseudo).*|epikey"
)
_PLAIN_COUNTS = ["events", "count", "counts", "number", "n", "value", "obs value", "observation", "observed"]
_PLAIN_COUNTS += ["numerator", "freq", "frequency", "activity", "row count", "record count", "count of *"]
_LABEL_HEADINGS = ["{age}", "{year}", "{sex}"]
_COUNT_OF = re.compile(r"^(number|no|total)\W+(of\W+)?|[\W_]*count$", re.IGNORECASE)
_NO_PLACE = re.compile(r"[a-z]9999999\d|nofixedabode|nfa")
_UNKNOWNS = {"area": ELSEWHERE, "recorded_group": NOT_KNOWN, "sex": NOT_KNOWN, "age": UNKNOWN_AGE}
# With fewer than these, ages could all be multiples of five, or stop early, by chance.
_FEWEST_BANDS, _FEWEST_EVENTS = 6, 10


def coded_events(job: Job, cells: Cells) -> Cells:
    cells = _with_kinds(job, cells)
    has_row_each = _has_row_for_each(job, cells)
    if not has_row_each:
        _refuse_repeats(job, cells)
    cells = coded(job, _with_bands(job, _with_unknowns(job, with_years(job, cells))))
    if not len(cells):
        return cells
    cells = with_numbers(job, cells)
    cells = cells.take(~np.isnan(cells.number))
    if has_row_each:
        weights = listing(map(repr, filter(None, cells.column.names)))
        job.notes.append(f"Each row was counted{f' by its {weights}' if weights else ' as one event'}.")
    else:
        _refuse_other_figures(cells)
    cell = pd.factorize(cells.identity())[0]
    counts = np.bincount(cell, weights=cells.number).astype(np.float64)
    cells = _at_risk(job, replace(cells.take(~pd.Index(cell).duplicated()), number=counts))
    _note_broad_groups(job, cells)
    job.notes.append(f"The kinds of event are: {listing(map(repr, cells.keys['event'].names))}.")
    return cells


def _with_kinds(job: Job, cells: Cells) -> Cells:
    """A heading such as `Deaths` names its events, where nothing else does or several columns have counts."""
    named = {
        heading: _COUNT_OF.sub("", heading).replace("_", " ") or heading
        for heading in cells.column.names
        if heading and not matches(_PLAIN_COUNTS + _LABEL_HEADINGS, heading)
        if not job.vocabulary.knows("recorded_group", heading)
    }
    named = {
        heading: name.capitalize() if name.isupper() else name[:1].upper() + name[1:]
        for heading, name in named.items()
    }
    kinds = cells.keys["event"]
    is_unnamed = kinds.names == [job.table.defaults["event"]] and "event" not in job.mapping.constants
    if not named or (len(cells.column.names) == 1 and not is_unnamed):
        return cells
    pairs = zip(kinds.index.tolist(), cells.column.index.tolist(), strict=True)
    headings = [named.get(heading, heading) for heading in cells.column.names]
    names = [headings[at] if is_unnamed else f"{kinds.names[kind]}: {headings[at]}" for kind, at in pairs]
    return cells.with_key("event", Labels.of(names))


def _has_row_for_each(job: Job, cells: Cells) -> bool:
    others = [*job.unused_columns, *job.ignored_columns]
    if job.entry.microdata or any(_IDENTIFIER.fullmatch(fold(heading)) for heading in others):
        return True
    if cells.column.names != [""]:
        return all(parse(text) == 1 for text in cells.text.names)
    if job.unused_figures:
        heading = job.unused_figures[0]
        raise EthsqlError(
            f"{job.path}: it is not clear whether each row is one event, or '{heading}' counts them. Add"
            f' microdata = true, or else rename = {{ "{heading}" = "count" }}, {_FOR_THIS_FILE}.'
        )
    return True


def _refuse_repeats(job: Job, cells: Cells) -> None:
    """In the file's own words, since several of those may have one code."""
    identity = cells.identity()
    if (repeated := pd.Index(identity).duplicated()).any():
        second = first(repeated)
        others = listing(map(repr, dict.fromkeys([*job.unused_columns, *job.ignored_columns])))
        advice = f" If one of {others} is the kind of event, name it with columns.event." * bool(others)
        raise cells.fault(
            second,
            f"a duplicate of {cells.where(first(identity == identity[second]))}, with the same labels."
            f"{advice} If such rows are to be added together, add microdata = true {_FOR_THIS_FILE}.",
        )


def _with_unknowns(job: Job, cells: Cells) -> Cells:
    def placed(label: str) -> str:
        is_lost = is_unknown(label) or _NO_PLACE.fullmatch(fold(label))
        is_own = job.vocabulary.translates("area", label) or job.vocabulary.skips(label)
        return ELSEWHERE if is_lost and not is_own else label

    cells = cells.with_key("area", cells.keys["area"].renamed(placed))
    for key in ("sex", "age"):
        if any(cells.keys[key].names):
            cells = cells.with_key(key, cells.keys[key].renamed(lambda label: label or "not known"))
    return cells


def _with_bands(job: Job, cells: Cells) -> Cells:
    """Ages such as 0, 10, 20 are the first years of bands."""
    labels, words = cells.keys["age"], job.vocabulary
    aged = [name for name in labels.names if words.code("age", name) not in (TOTAL, UNKNOWN_AGE, None)]
    if job.mapping.labels.get("age") or not all(as_code(name).isdecimal() for name in aged):
        return cells
    firsts = sorted({int(as_code(name)) for name in aged})
    if len(firsts) < _FEWEST_BANDS or any(age % 5 for age in firsts if age != 1):
        return cells
    bands = {str(age): f"{age}-{end - 1}" for age, end in zip(firsts, [*firsts[1:], OLDEST + 1], strict=True)}
    job.notes.append(f"Its ages were read as the first years of bands, up to {firsts[-1]}+.")
    return cells.with_key("age", labels.renamed(lambda label: bands.get(as_code(label), label)))


def _refuse_other_figures(cells: Cells) -> None:
    fractions = cells.number % 1 > 0
    if fractions.sum() > np.count_nonzero(cells.number) / 2:
        raise cells.fault(
            first(fractions),
            "most figures are not whole, so they look like rates or shares. Give the counts. If they are"
            f" counts that were apportioned, add microdata = true {_FOR_THIS_FILE}.",
        )
    for key, code in _UNKNOWNS.items():
        unknown = cells.keys[key].among([code])
        events = cells.number[unknown].sum()
        if events >= 10 * _FEWEST_EVENTS and 2 * events == cells.number.sum():
            raise cells.fault(
                first(unknown),
                f"the rows with no {key.replace('_', ' ')} ({figure(events)}) equal all the others together."
                " If they are totals, label them Total.",
            )


def _at_risk(job: Job, cells: Cells) -> Cells:
    """Only the events at the ages for which rates are wanted, with those ages as a band."""
    wanted, ages = cells.keys["ages_at_risk"], cells.keys["age"]
    codes = {name: TOTAL if name == TOTAL else Ages().code(name) for name in wanted.names}
    if unread := [name for name, code in codes.items() if not code]:
        raise EthsqlError(f"{job.path}: ages_at_risk is '{clean(unread[0])}'.{Ages().hint(unread[0])}")
    wanted = wanted.renamed(lambda name: codes[name] or name)

    def edge(labels: Labels, side: int) -> np.ndarray:
        return labels.figures(lambda code: None if code in (TOTAL, UNKNOWN_AGE) else band_of(code)[side])

    youngest, oldest = edge(ages, 0), edge(ages, 1)
    outside = (oldest < edge(wanted, 0)) | (youngest > edge(wanted, 1))
    if (across := ~outside & ((youngest < edge(wanted, 0)) | (oldest > edge(wanted, 1)))).any():
        band, limits = (spoken_band(labels[first(across)]) for labels in (ages, wanted))
        raise cells.fault(first(across), f"the ages {band} lie only partly in ages_at_risk, {limits}.")
    if outside.all():
        raise EthsqlError(f"{job.path}: none of its events is at the ages of ages_at_risk.")
    if outside.any():
        if TOTAL in ages.names:
            outside |= ages.among([TOTAL]) & ~wanted.among([TOTAL])
        job.notes.append("Events at other ages than ages_at_risk were left out.")
    for kind in cells.keys["event"].names if wanted.names == [TOTAL] else []:
        own = cells.keys["event"].among([kind]) & ~np.isnan(youngest)
        _note_short_ages(job, kind, youngest[own], oldest[own], cells.number[own])
    return cells.with_key("ages_at_risk", wanted).take(~outside)


def _note_short_ages(
    job: Job, kind: str, youngest: np.ndarray, oldest: np.ndarray, counts: np.ndarray
) -> None:
    """Events that thin out towards an age may well stop there. Many at the very edge were cut off."""
    low, high = youngest.min(initial=OLDEST), oldest.max(initial=0)
    is_cut = [
        low > 0 and counts[youngest == low].sum() >= _FEWEST_EVENTS,
        high < 90 and counts[oldest == high].sum() >= _FEWEST_EVENTS,
    ]
    if any(is_cut):
        band = spoken_band(f"{low * is_cut[0]:.0f}-{high if is_cut[1] else OLDEST:.0f}")
        job.notes.append(
            Doubt(
                f"'{kind}' has only ages {band}, but its rates will be for people of all ages. For those ages"
                f' alone, add constants = {{ ages_at_risk = "{band}" }} {_FOR_THIS_FILE}.'
            )
        )


def _note_broad_groups(job: Job, cells: Cells) -> None:
    codes = set(cells.keys["recorded_group"].names)
    if {"ASIAN", "OTHER"} <= codes and "CHI" not in codes:
        job.notes.append(
            Doubt(
                "Its Asian group is taken to hold the Chinese, as in the census. The NHS's broad groups put"
                " them under Other: if these do, give the letters, or Chinese as a group of its own."
            )
        )
