"""Reads one file into the shape of one input table."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ethsql.errors import EthsqlError, listing
from ethsql.project.config import InputFile
from ethsql.project.declarations import Loaders, Table
from ethsql.read.cells import CellReader
from ethsql.read.coding import Coder
from ethsql.read.dimensions import OLDEST, TOTAL, Dimension, EthnicGroups
from ethsql.read.grid import read_sheets
from ethsql.read.layouts import candidates, choose_layout
from ethsql.read.reconcile import Reconciler
from ethsql.read.vocabulary import Vocabulary
from ethsql.warehouse.sql import Connection, connect_in_memory, literal, quoted


@dataclass(frozen=True)
class Reading:
    layout: str
    cells: pd.DataFrame
    subtotals: int
    total: float
    notes: list[str]


def read_file(
    name: str, path: Path, entry: InputFile, loaders: Loaders, known: dict[str, Dimension]
) -> Reading:
    """The finest cells, in key order: the table's columns, then each cell's `place` in the file."""
    table = loaders.table(name)
    fit = choose_layout(path, read_sheets(path), candidates(name, entry, loaders), table)
    vocabulary = Vocabulary(known, fit.mapping)
    reader, coder = CellReader(path, table, vocabulary), Coder(path, table, vocabulary)
    cells = coder.code(reader.read(fit.headers), entry)
    dimensions = {key: vocabulary.dimension(key).given(cells[key].unique().tolist()) for key in table.grain}
    unused = list(dict.fromkeys(reader.unused_columns))
    notes = [f"These columns were not used: {listing(map(repr, unused))}."] if unused else []

    with connect_in_memory() as connection:
        connection.register("coded", cells.drop(columns="text").assign(id=range(len(cells))))
        connection.execute("create table cells as select * from coded where value = ?", [table.values[0]])
        reconciler = Reconciler(connection, path, table, fit.mapping, dimensions)
        try:
            reconciler.reconcile()
        except EthsqlError as error:
            # A column with a mistyped header is the usual cause of cells gone missing.
            raise EthsqlError(" ".join([str(error), *notes])) from error
        kept = _in_table_shape(connection, table, dimensions.get("ethnic_group"))
    total = float(kept[table.values[0]].sum())
    return Reading(fit.layout, kept, reconciler.subtotals, total, notes + coder.notes + reconciler.notes)


def _in_table_shape(connection: Connection, table: Table, groups: Dimension | None) -> pd.DataFrame:
    sources = {key: f"nullif(cells.{quoted(key)}, {literal(TOTAL)})" for key in table.grain}
    if "age" in sources:
        band = f"string_split({sources['age']}, '-')"
        sources |= {"age": f"{band}[1]", "age_to": f"nullif({band}[2], '{OLDEST}')"}
    sources |= {table.values[0]: "cells.number", "source_area": "cells.source_area"}
    if isinstance(groups, EthnicGroups):
        sources["classification"] = literal(groups.classification)
    same_cell = " and ".join(f"coded.{quoted(key)} = cells.{quoted(key)}" for key in table.grain)
    for value in table.values[1:]:
        sources[value] = (
            f"(select max(coded.number) from coded where coded.value = {literal(value)} and {same_cell})"
        )
    columns = ", ".join(
        f"({sources[name]})::{kind} as {quoted(name)}" for name, kind in table.columns.items()
    )
    return connection.execute(f"select {columns}, cells.place from cells order by all").df()
