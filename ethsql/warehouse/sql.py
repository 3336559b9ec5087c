"""Small helpers for writing SQL text and reading its answers."""

from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection


def literal(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def column(connection: Connection, sql: str, *parameters: object) -> list[Any]:
    return [row[0] for row in connection.execute(sql, parameters).fetchall()]


def scalar(connection: Connection, sql: str, *parameters: object) -> Any:
    """The first value of the first row, or None if there is no row."""
    return next(iter(column(connection, sql, *parameters)), None)


def records(connection: Connection, sql: str, *parameters: object) -> list[dict[str, Any]]:
    return records_of(connection.execute(sql, parameters))


def records_of(cursor: Connection) -> list[dict[str, Any]]:
    names = [entry[0] for entry in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def columns_in(connection: Connection, query: str) -> dict[str, str]:
    """Each column of the query, with its type."""
    relation = connection.sql(query)
    return dict(zip(relation.columns, map(str, relation.types), strict=True))


def connect_in_memory() -> Connection:
    return with_our_settings(duckdb.connect(config={"autoinstall_known_extensions": False}))


def with_our_settings(connection: Connection) -> Connection:
    """These belong to one connection, so a cursor does not inherit them."""
    return connection.execute("set enable_progress_bar = false; set python_enable_replacements = false")
