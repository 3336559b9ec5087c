"""`ethsql query`."""

import sys
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ethsql.cli.options import options
from ethsql.cli.output import say, show_table, write_csv
from ethsql.errors import listing
from ethsql.files import replacing

if TYPE_CHECKING:
    from ethsql.warehouse.sql import Connection

_ROWS_ON_A_TERMINAL = 200


def query(
    context: typer.Context,
    sql: Annotated[str, typer.Argument(metavar="SQL", help="A SELECT over the warehouse.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="Save as .csv or .parquet.")
    ] = None,
) -> None:
    """Query the warehouse, read-only: a table on a terminal, CSV in a pipe."""
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.query import guarded_query, synthetic_runs

    if output and output.suffix.lower() not in (".csv", ".parquet"):
        raise typer.BadParameter("the file's name should end in .csv or .parquet.", param_hint="-o")
    with open_warehouse(warehouse_path(options(context).project), write=False) as connection:
        if synthetic := synthetic_runs(connection):
            say(f"SYNTHETIC DATA: the figures of {listing(synthetic)} describe no real people.")
        with guarded_query(connection, sql):
            if output:
                _save(connection, sql, output)
            else:
                _show(connection, sql)


def _show(connection: "Connection", sql: str) -> None:
    header, rows = _answer(connection, sql)
    if not sys.stdout.isatty():
        write_csv(header, rows)
        return
    show_table(header, list(islice(rows, _ROWS_ON_A_TERMINAL)))
    if next(rows, None):
        say(f"These are the first {_ROWS_ON_A_TERMINAL} rows. For all of them, use -o FILE or a pipe.")


def _save(connection: "Connection", sql: str, output: Path) -> None:
    with replacing(output) as draft:
        if output.suffix.lower() == ".parquet":
            connection.sql(sql).write_parquet(str(draft))
        else:
            with draft.open("w", encoding="utf-8", newline="") as stream:
                write_csv(*_answer(connection, sql), stream)
    say(f"Wrote {output}.")


def _answer(connection: "Connection", sql: str) -> tuple[list[str], Iterator[tuple[Any, ...]]]:
    cursor = connection.execute(sql)
    batches = iter(lambda: cursor.fetchmany(10_000), [])
    return [entry[0] for entry in cursor.description], chain.from_iterable(batches)
