"""Builds the `ref` schema from the built-in CSV files and a project's additions."""

import csv
import hashlib
import io
import json
from pathlib import Path

import duckdb

from ethsql.errors import EthsqlError
from ethsql.project.resources import BUILTIN, Resources, shown
from ethsql.text import read_text
from ethsql.warehouse.sql import Connection, connect_in_memory, records

_FOLDER = BUILTIN / "warehouse" / "reference"
# The other definitions may build on those in tables.sql.
_DEFINITIONS = sorted(_FOLDER.glob("*.sql"), key=lambda path: (path.name != "tables.sql", path.name))
_DERIVATIONS = sorted(_FOLDER.glob("derived/*.sql"))
_TABLES = sorted({path.name.partition(".")[0] for path in _FOLDER.glob("*.csv")})
_IN_MEMORY: dict[str, Connection] = {}


def reference_fingerprint(resources: Resources) -> str:
    paths = [
        *_DEFINITIONS,
        *_DERIVATIONS,
        *(path for table in _TABLES for path in resources.reference_files(table)),
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def reference_database(resources: Resources) -> Connection:
    """A new connection to `ref` in memory, for reading. It is built again only if its files have changed."""
    if (fingerprint := reference_fingerprint(resources)) not in _IN_MEMORY:
        connection = connect_in_memory()
        build_reference(connection, resources)
        _IN_MEMORY.clear()
        _IN_MEMORY[fingerprint] = connection
    return _IN_MEMORY[fingerprint].cursor()


def build_reference(connection: Connection, resources: Resources) -> None:
    """Creates `ref` afresh in the connection's current database."""
    connection.execute("drop schema if exists ref cascade")
    for definitions in _DEFINITIONS:
        connection.execute(read_text(definitions))
    for table in _TABLES:
        for path in resources.reference_files(table):
            _add_rows(connection, table, path)
    for derivation in _DERIVATIONS:
        try:
            for statement in connection.extract_statements(read_text(derivation)):
                connection.execute(statement).fetchall()
        except duckdb.InvalidInputException as error:
            file = resources.reference_files(derivation.stem)[-1]
            raise EthsqlError(f"{shown(file)}: {str(error).partition('Error: ')[2]}") from error


def _add_rows(connection: Connection, table: str, path: Path) -> None:
    columns = connection.table(f"ref.{table}").columns
    reader = csv.DictReader(io.StringIO(read_text(path)))
    if sorted(reader.fieldnames or []) != sorted(columns):
        raise EthsqlError(f"{shown(path)}, line 1: the header should be {','.join(columns)}")
    rows = {}
    for row in reader:
        if None in row:
            raise EthsqlError(f"{shown(path)}, line {reader.line_num}: there are more cells than headers.")
        if any(row.values()):
            rows[reader.line_num] = [(row[name] or "").strip() or None for name in columns]

    cells = ", ".join(f"cells[{place}]" for place in range(1, len(columns) + 1))
    insert = f"into ref.{table} select {cells} from unnest(?::json::varchar[][]) as t(cells)"
    # Looking for rows to replace is most of the work, and a table's first file has none.
    is_first = path == _FOLDER / f"{table}.csv"
    insert = f"insert {'' if is_first else 'or replace'} {insert}"
    # A grouping's order is that of its rows, which `insert or replace` does not keep among several.
    one_by_one = table == "groupings" and not is_first
    batches = [[row] for row in rows.values()] if one_by_one else [list(rows.values())]
    try:
        for batch in batches:
            connection.execute(insert, [json.dumps(batch)])
    except duckdb.Error:
        # Only one row at a time can tell which line is at fault.
        for line, values in rows.items():
            try:
                connection.execute(insert, [json.dumps([values])])
            except duckdb.Error as error:
                raise EthsqlError(f"{shown(path)}, line {line}: {str(error).splitlines()[0]}") from error


def reference_rows(connection: Connection, table: str) -> list[dict[str, str]]:
    return records(connection, f"select * from ref.{table} order by all")
