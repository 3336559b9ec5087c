"""Reduces a file's cells to the finest, and proves that nobody is counted twice or left out."""

from dataclasses import dataclass

import numpy as np

from ethsql.errors import Doubt, EthsqlError, listing
from ethsql.read.cells import Cells
from ethsql.read.coding.figures import marked_texts
from ethsql.read.job import Job
from ethsql.read.proving import completeness, duplicates
from ethsql.read.proving.extent import check_extent
from ethsql.read.proving.levels import at_one_level
from ethsql.read.proving.shares import refuse_shares
from ethsql.read.proving.subtotals import Subtotals
from ethsql.read.words.dimensions import TOTAL, Dimension, EthnicGroups


@dataclass(frozen=True)
class Proven:
    cells: Cells
    subtotals: int
    """The number that were reconciled."""
    classification: str


def prove_cells(job: Job, cells: Cells) -> Proven:
    if job.table.is_lookup:
        # It counts nobody, and an area may well be in it twice.
        return Proven(cells, 0, "")
    cells = duplicates.without_repeats(job, at_one_level(job, cells))
    dimensions = {
        key: job.vocabulary.dimension(key).given(labels.names) for key, labels in cells.keys.items()
    }
    if job.table.additive and not (job.mapping.microdata or job.table.may_be_shares or job.table.of_events):
        refuse_shares(cells, dimensions)
    try:
        cells, subtotals = _finest(job, cells, dimensions)
        check_extent(job, cells, dimensions)
    except EthsqlError as error:
        unused = f" These columns were not used: {listing(map(repr, job.unused_columns))}."
        raise EthsqlError(f"{error}{unused * bool(job.unused_columns)}") from error
    if job.last_figure_is_open and not subtotals:
        job.notes.append(
            Doubt("The last line has no line ending. If the file was cut short, so is its last figure.")
        )
    groups = dimensions.get("ethnic_group")
    return Proven(cells, subtotals, groups.classification if isinstance(groups, EthnicGroups) else "")


def _finest(job: Job, cells: Cells, dimensions: dict[str, Dimension]) -> tuple[Cells, int]:
    table = job.table
    rounding = max(job.mapping.rounding, job.rounding)
    mapping = job.mapping.model_copy(update={"sparse": job.is_sparse, "rounding": rounding})
    duplicates.refuse_mixed_levels(cells, dimensions)
    # A cell marked as absent is still a sign that the file is whole, so it is dropped only after this.
    if not mapping.sparse:
        completeness.refuse_missing_cells(cells, table, dimensions)
        job.notes += completeness.compare_years(cells, dimensions) + completeness.compare_ends(cells)
    cells = cells.take(~np.isnan(cells.number) | cells.text.among(marked_texts(cells, mapping.suppressed)))
    subtotals = Subtotals(mapping, dimensions, notes=job.notes)
    if table.keeps_totals:
        subtotals.drop(cells)
        # Only a total over an optional key has a place in the table.
        over_a_key = np.any([cells.keys[key].among([TOTAL]) for key in table.keys], axis=0)
        if over_a_key.all():
            raise cells.fault(0, "a total, with no parts under it.")
        return cells.take(~over_a_key), subtotals.reconciled
    if table.additive and not job.is_sample:
        cells = subtotals.drop(cells)
        for key in filter(job.vocabulary.is_open, [] if table.of_events else table.grain):
            duplicates.refuse_unnamed_total(cells, key, job.vocabulary)
    duplicates.refuse_overlaps(cells, table, mapping, dimensions)
    return cells, subtotals.reconciled
