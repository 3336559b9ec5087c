"""The finest cells as the rows of their input table."""

import numpy as np
import pandas as pd

from ethsql.errors import Doubt, listing
from ethsql.project.declarations import Table
from ethsql.read.cells import Cells
from ethsql.read.job import Job
from ethsql.read.labels import Figures, Index, Labels
from ethsql.read.proving.stage import Proven
from ethsql.read.words.ages import OLDEST, UNKNOWN_AGE, band_of
from ethsql.read.words.dimensions import TOTAL

# Publishers write 90+ as plain "90". A table that stops at another age is simply incomplete.
_OPEN_AGES = range(85, 111, 5)


def shape_cells(job: Job, proven: Proven) -> pd.DataFrame:
    """The table's columns and each cell's `place`, in key order."""
    frame = _in_table_shape(proven.cells, job.table, proven.classification)
    if job.table.open_top_age and "age" in frame:
        job.notes += map(str if job.is_sparse else Doubt, _closed_ages(frame))
    return frame


def _in_table_shape(cells: Cells, table: Table, classification: str) -> pd.DataFrame:
    integers = {}
    if "year" in cells.keys:
        integers["year"] = cells.keys["year"].figures(lambda code: None if code == TOTAL else int(code))
    if "age" in cells.keys:
        integers["age"], integers["age_to"] = _ages(cells, table)
    order = np.lexsort([integers.get(key, _ranks(cells.keys[key])) for key in reversed(cells.keys)])

    figures = {table.values[0]: cells.number, **cells.companions}
    texts = cells.keys | {"source_area": cells.source_area, "place": cells.place}
    texts["classification"] = Labels([classification], np.zeros(len(cells), dtype=np.int32))
    columns: dict[str, object] = {}
    for name in [*table.columns, "place"]:
        if name in integers:
            columns[name] = _integers(integers[name][order])
        else:
            columns[name] = figures[name][order] if name in figures else _texts(texts[name], order)
    return pd.DataFrame(columns, copy=False)


def _closed_ages(frame: pd.DataFrame) -> list[str]:
    """A note of the years whose oldest people have no band."""
    first, last = (frame[name].to_numpy(float, na_value=np.nan) for name in ("age", "age_to"))
    years = frame["year"].to_numpy(float, na_value=0) if "year" in frame else np.zeros(len(frame))
    closed = ~np.isnan(last) & ~np.isin(years, np.unique(years[~np.isnan(first) & np.isnan(last)]))
    if not closed.any():
        return []
    when = f" in {listing(np.unique(years[closed]).astype(int))}" if years.any() else ""
    return [f"The ages stop at {last[closed].max():.0f}{when}, with no open band such as 90+."]


def _ranks(labels: Labels) -> Figures:
    return labels.figures({name: rank for rank, name in enumerate(sorted(labels.names))}.get)


def _ages(cells: Cells, table: Table) -> tuple[Figures, Figures]:
    bands = cells.keys["age"]
    first = bands.figures(lambda code: None if code in (TOTAL, UNKNOWN_AGE) else band_of(code)[0])
    last = bands.figures(lambda code: None if code in (TOTAL, UNKNOWN_AGE) else band_of(code)[1])
    if table.open_top_age:
        # One series can end at 85 in its early years and at 90 later.
        series = cells.identity([key for key in table.grain if key in ("year", "area")])
        series = pd.factorize(series)[0]
        oldest = np.zeros(series.max() + 1)
        np.maximum.at(oldest, series, np.nan_to_num(last))
        last[(first == oldest[series]) & np.isin(first, _OPEN_AGES)] = OLDEST
    return first, np.where(last == OLDEST, np.nan, last)


def _integers(figures: Figures) -> pd.arrays.IntegerArray:
    return pd.arrays.IntegerArray(np.nan_to_num(figures).astype(np.int32), np.isnan(figures))


def _texts(labels: Labels, order: Index) -> pd.Categorical:
    """A key that the file does not split is NULL."""
    index = np.where(labels.among([TOTAL]), -1, labels.index)
    return pd.Categorical.from_codes(index[order], pd.Index(labels.names, dtype=object), validate=False)
