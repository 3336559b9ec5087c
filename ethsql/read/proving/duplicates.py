"""Proves that nobody in a file is counted twice."""

import itertools

import numpy as np
import pandas as pd

from ethsql.errors import EthsqlError, figure, listing
from ethsql.project.declarations import Mapping, Table
from ethsql.read.cells import Cells, spoken
from ethsql.read.job import Job
from ethsql.read.labels import first
from ethsql.read.vocabulary import Vocabulary
from ethsql.read.words.ages import band_of
from ethsql.read.words.areas import ELSEWHERE, Areas
from ethsql.read.words.dimensions import TOTAL, Dimension

# With fewer parts than this, one could equal the sum of the others by chance.
_FEWEST_PARTS = 4


def without_repeats(job: Job, cells: Cells) -> Cells:
    """Another sheet may give a figure again. A sheet may repeat itself only if its layout says so."""
    identity, unused_columns = cells.identity(), job.unused_columns
    if job.mapping.repeats or len(cells.sheet.names) > 1:
        facts = pd.DataFrame({"cell": identity, "source": cells.source_area.index, "number": cells.number})
        repeats = facts.duplicated().to_numpy()
        if not job.mapping.repeats:
            repeats = repeats & ~facts.assign(sheet=cells.sheet.index).duplicated().to_numpy()
        cells = cells.take(~repeats)
        identity = cells.identity()
    if (repeated := pd.Index(identity).duplicated()).any():
        second = first(repeated)
        original = first(identity == identity[second])
        codes = sorted({cells.source_area[original], cells.source_area[second]})
        why = f" {' and '.join(codes)} are the same area." if len(codes) > 1 else ""
        if unused_columns and not why and cells.place[original] != cells.place[second]:
            why = (
                f" If an unused column ({listing(map(repr, dict.fromkeys(unused_columns)))}) tells them"
                " apart, name it under `columns`, or choose its rows with `only`, in the project file."
            )
        if cells.sheet[original] != cells.sheet[second]:
            why = " Choose between the sheets with `sheets` for this file in the project file."
        raise cells.fault(
            second, f"a duplicate of {cells.where(original)}: both are {cells.describe(original)}.{why}"
        )
    return cells


def refuse_mixed_levels(cells: Cells, dimensions: dict[str, Dimension]) -> None:
    for key, areas in dimensions.items():
        if isinstance(areas, Areas):
            codes = [code for code in cells.keys[key].names if code not in (TOTAL, ELSEWHERE)]
            levels = {code[1:3] if areas.is_small(code) else "listed": code for code in codes}
            if len(levels) > 1:
                raise EthsqlError(
                    f"{cells.path}: it mixes levels of geography, such as {listing(levels.values())}, and"
                    " ethsql cannot tell which small areas lie in which larger ones. Keep one level."
                )


def refuse_overlaps(cells: Cells, table: Table, mapping: Mapping, dimensions: dict[str, Dimension]) -> None:
    """Run on the finest cells, where no code of a year should share ground with another."""
    years = cells.identity([key for key in table.grain if key in ("year", "event")])
    for key, labels in cells.keys.items():
        for codes in dict.fromkeys(labels.sets_by(years).values()):
            cause = None
            if TOTAL in codes and (len(codes) > 1 or key in table.keys):
                cause = TOTAL, f"a total over every {key}, with no parts under it."
            codes = tuple(code for code in codes if code != TOTAL)
            cause = cause or _overlap(key, codes, dimensions[key])
            if key == "age" and not mapping.sparse:
                cause = cause or _gap(codes)
            if cause:
                raise cells.fault(first(labels.among([cause[0]])), cause[1])


def _overlap(key: str, codes: tuple[str, ...], dimension: Dimension) -> tuple[str, str] | None:
    owners: dict[object, str] = {}
    for code in codes:
        for part in dimension.parts(code):
            if owners.setdefault(part, code) != code:
                both = f"{spoken(key, owners[part])} and {spoken(key, code)}"
                return code, f"{key} {both} overlap, so one is a duplicate in whole or part."
    return None


def _gap(bands: tuple[str, ...]) -> tuple[str, str] | None:
    for (_, last), (start, end) in itertools.pairwise(sorted(map(band_of, bands))):
        if start > last + 1:
            return f"{start}-{end}", f"the ages jump from {last} to {start}."
    return None


def refuse_unnamed_total(cells: Cells, key: str, vocabulary: Vocabulary) -> None:
    """A key with no list of codes would take a total under an unfamiliar label for one more category."""
    labels = cells.keys[key]
    sums = np.bincount(labels.index, weights=cells.number)
    largest = int(sums.argmax())
    label = labels.names[largest]
    slack = 0.01 + vocabulary.mapping.rounding * np.sqrt(len(cells))
    is_sum = np.count_nonzero(sums) > _FEWEST_PARTS and abs(2 * sums[largest] - sums.sum()) <= slack
    if is_sum and not vocabulary.translates(key, label):
        raise cells.fault(
            first(labels.index == largest),
            f"'{label}' ({figure(sums[largest])}) equals every other {key} together. If it is their total,"
            f' add labels.{key} = {{ "{label}" = "total" }} for this file in the project file; if not, give'
            " its own name there.",
        )
