"""Gives each cell its codes and its number."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ethsql.read.cells import Cells
from ethsql.read.coding.codes import coded
from ethsql.read.coding.events import coded_events
from ethsql.read.coding.figures import with_numbers
from ethsql.read.coding.microdata import tabulated
from ethsql.read.job import Job
from ethsql.read.words.patterns import matches


def code_cells(job: Job, cells: Cells) -> Cells:
    """There are none if the file has only years that are not wanted."""
    if job.table.of_events:
        return coded_events(job, cells)
    cells = coded(job, cells)
    if not len(cells):
        return cells
    cells = _added_up(job, with_numbers(job, cells))
    counts_rows = job.mapping.microdata and not job.table.is_lookup
    return tabulated(job, cells.take(~np.isnan(cells.number))) if counts_rows else cells


def _added_up(job: Job, cells: Cells) -> Cells:
    """The columns that `add_up` names become one cell wherever a row gives them the same codes."""
    summed = cells.column.among(name for name in cells.column.names if matches(job.mapping.add_up, name))
    if not summed.any():
        return cells
    rows = pd.DataFrame({"cell": cells.identity(), "row": cells.place.index})[summed]
    number, repeated = cells.number.copy(), np.zeros(len(cells), dtype=bool)
    number[summed] = (
        pd.Series(number)[summed].groupby([rows["cell"], rows["row"]]).transform("sum", min_count=1)
    )
    repeated[summed] = rows.duplicated()
    return replace(cells, number=number).take(~repeated)
