"""Saves the answer to a query as CSV, Parquet or a workbook."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb

from ethsql.errors import EthsqlError
from ethsql.files import replacing
from ethsql.publish.plain import rows_of, write_rows
from ethsql.publish.sheets import PLAIN, TEXT, Column, open_book
from ethsql.warehouse.sql import Connection, literal

_NUMBERS = ("INT", "DOUBLE", "FLOAT", "DECIMAL")
# A worksheet's numbers are doubles, which would change the last digits of a longer integer.
_LONGEST_EXACT = 2**53


def copy_to(connection: Connection, sql: str, path: Path, facts: Mapping[str, str]) -> None:
    """DuckDB writes the file, which is quick. Parquet keeps `facts` in its metadata."""
    metadata = ", ".join(f"{key}: {literal(value)}" for key, value in facts.items())
    is_csv = path.suffix.lower() == ".csv"
    options = (
        "format csv, header" if is_csv else f"format parquet, compression zstd, kv_metadata {{{metadata}}}"
    )
    with replacing(path) as draft:
        try:
            connection.execute(f"copy ({sql}) to {literal(draft)} ({options})")
        except duckdb.IOException as error:
            raise EthsqlError(f"{path} could not be written: {error}") from error


def save_answer(connection: Connection, sql: str, path: Path, notices: Sequence[str]) -> None:
    """A user's own query, whose columns are kept as they are."""
    if path.suffix.lower() == ".parquet":
        answer = connection.sql(sql)
        if answer is None:
            raise EthsqlError("the query's last statement gives no rows to save.")
        connection.register("answer_to_save", answer)
        copy_to(connection, "from answer_to_save", path, {"notes": " ".join(notices)})
        return
    cursor = connection.execute(sql)
    if path.suffix.lower() == ".csv":
        with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as stream:
            write_rows([entry[0] for entry in cursor.description], rows_of(cursor), stream)
        return
    columns = [
        Column(name, PLAIN if any(word in str(kind) for word in _NUMBERS) else TEXT)
        for name, kind, *_ in cursor.description
    ]
    rows = ([_sheet_cell(cell) for cell in row] for row in rows_of(cursor))
    with open_book(
        path, {"title": "Query result", "comments": sql[:250]}, notices, most_cells=math.inf
    ) as book:
        book.add_table("Result", "Query result", [], columns, rows)


def _sheet_cell(cell: Any) -> object:
    if isinstance(cell, float | Decimal) and math.isfinite(cell):
        return round(float(cell), 6) if abs(float(cell)) >= 1 else float(f"{cell:.9g}")
    is_exact = type(cell) is int and cell in range(-_LONGEST_EXACT, _LONGEST_EXACT + 1)
    return cell if cell is None or is_exact else str(cell)
