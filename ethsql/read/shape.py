"""The finest cells as the rows of their input table."""

import numpy as np
import pandas as pd

from ethsql.project.declarations import Table
from ethsql.read.ages import OLDEST, band_of
from ethsql.read.cells import Cells
from ethsql.read.dimensions import TOTAL
from ethsql.read.labels import Figures, Labels

# Publishers write 90+ as plain "90". A table that stops at another age is simply incomplete.
_OPEN_AGES = range(85, 111, 5)


def in_table_shape(cells: Cells, table: Table, classification: str) -> pd.DataFrame:
    """The table's columns and each cell's `place`, in key order."""
    columns: dict[str, object] = {}
    order = []
    for key, labels in cells.keys.items():
        if key == "age":
            first, last = _ages(cells, table)
            columns |= {"age": _integers(first), "age_to": _integers(last)}
            order.append(first)
        elif key == "year":
            order.append(labels.figures(lambda code: None if code == TOTAL else int(code)))
            columns[key] = _integers(order[-1])
        else:
            columns[key] = _texts(labels)
            ranks = {name: rank for rank, name in enumerate(sorted(labels.names))}
            order.append(labels.figures(ranks.get))
    columns |= {table.values[0]: cells.number, **cells.companions}
    columns["classification"] = _texts(Labels.of([classification]).repeated(len(cells)))
    columns |= {"source_area": _texts(cells.source_area), "place": _texts(cells.place)}
    frame = pd.DataFrame({name: columns[name] for name in [*table.columns, "place"]})
    return frame.take(np.lexsort(order[::-1])).reset_index(drop=True)


def _ages(cells: Cells, table: Table) -> tuple[Figures, Figures]:
    bands = cells.keys["age"]
    first = bands.figures(lambda code: None if code == TOTAL else band_of(code)[0])
    last = bands.figures(lambda code: None if code == TOTAL else band_of(code)[1])
    if table.open_top_age:
        # One series can end at 85 in its early years and at 90 later.
        series = cells.identity([key for key in table.grain if key in ("year", "area")])
        oldest = pd.Series(last).groupby(series).transform("max").to_numpy()
        last[(first == oldest) & np.isin(first, _OPEN_AGES)] = OLDEST
    return first, np.where(last == OLDEST, np.nan, last)


def _integers(figures: Figures) -> pd.arrays.IntegerArray:
    return pd.arrays.IntegerArray(np.nan_to_num(figures).astype(np.int32), np.isnan(figures))


def _texts(labels: Labels) -> pd.Categorical:
    """A key that the file does not split is NULL."""
    index = np.where(labels.among([TOTAL]), -1, labels.index)
    return pd.Categorical.from_codes(index, pd.Index(labels.names, dtype=object))
