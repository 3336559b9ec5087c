"""Stores a run whole or not at all.

A run writes its tables into a new schema that nothing refers to. One last transaction points the
public views at that schema and drops the one it replaces.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import duckdb

from ethsql import __version__
from ethsql.project.settings import Run
from ethsql.warehouse.file import transaction
from ethsql.warehouse.sql import Connection, column, literal, quoted, records

_LOGS = ("runs", "inputs", "models", "checks", "notes")
_ALWAYS_PRESENT = {
    "results.population": "select * from meta.empty_population",
    "results.components": "select * from meta.empty_components",
}


class RunStore:
    """Receives one run's tables, under their public names such as `rates.fertility`."""

    def __init__(self, connection: Connection, schema: str) -> None:
        self._connection = connection
        self._schema = schema
        self._started: set[str] = set()

    def append(self, name: str, query: str, comment: str) -> None:
        table = f"warehouse.{self._schema}.{quoted(name)}"
        if name in self._started:
            self._connection.execute(f"insert into {table} by name {query}")
        else:
            self._connection.execute(f"create table {table} as {query}")
            self._connection.execute(f"comment on table {table} is {literal(comment)}")
            self._started.add(name)

    def publish(
        self, run: Run, classification: str, synthetic: bool, logs: Mapping[str, Sequence[dict[str, Any]]]
    ) -> None:
        connection = self._connection
        with transaction(connection):
            for log in _LOGS:
                connection.execute(f"delete from results.{log} where run = ?", [run.name])
            facts = [run.name, run.method, classification, run.base_year, run.end_year, synthetic]
            connection.execute(
                "insert into results.runs values (?, ?, ?, ?, ?, ?, ?, ?, current_localtimestamp(), ?)",
                [*facts, json.dumps(run.settings), __version__, self._schema],
            )
            connection.execute(
                "insert into results.inputs select ?, input_table, file, sha256 from input.files", [run.name]
            )
            for log, rows in logs.items():
                if rows:
                    columns = ", ".join(f"unnest(${name}) as {name}" for name in rows[0])
                    values = {name: [row[name] for row in rows] for name in rows[0]}
                    connection.execute(
                        f"insert into results.{log} by name select {literal(run.name)} as run, {columns}",
                        values,
                    )
            _point_views(connection)
            _drop_orphans(connection)


@contextmanager
def storing(connection: Connection) -> Iterator[RunStore]:
    _drop_orphans(connection)
    schema = f"run_{max((int(name[4:]) for name in _run_schemas(connection)), default=0) + 1}"
    connection.execute(f"create schema warehouse.{schema}")
    try:
        yield RunStore(connection, schema)
    except BaseException:
        # If this fails too, the next writer clears up.
        with suppress(duckdb.Error):
            _drop_orphans(connection)
        raise


def stored_tables(connection: Connection, schema: str) -> dict[str, str]:
    """A stored run's public table names, and where each is kept."""
    names = column(
        connection,
        "select table_name from duckdb_tables() where database_name = 'warehouse' and schema_name = ?",
        schema,
    )
    return {name: f"warehouse.{schema}.{quoted(name)}" for name in names}


def _run_schemas(connection: Connection) -> list[str]:
    return column(
        connection,
        "select schema_name from duckdb_schemas()"
        " where database_name = 'warehouse' and regexp_full_match(schema_name, 'run_[0-9]+')",
    )


def _drop_orphans(connection: Connection) -> None:
    in_use = column(connection, "select stored_in from warehouse.results.runs")
    for schema in set(_run_schemas(connection)) - set(in_use):
        connection.execute(f"drop schema warehouse.{schema} cascade")


def _point_views(connection: Connection) -> None:
    selects = defaultdict(list, {name: [select] for name, select in _ALWAYS_PRESENT.items()})
    comments = {}
    tables = records(
        connection,
        """
        select runs.run, schema_name, table_name, any_value(tables.comment) as comment,
            list([column_name, data_type] order by column_index) as columns
        from results.runs as runs
        inner join duckdb_tables() as tables on tables.schema_name = runs.stored_in
        inner join duckdb_columns() using (database_name, schema_name, table_name)
        where database_name = 'warehouse'
        group by all order by all
        """,
    )
    for table in tables:
        # Each run has ENUM types of its own, so the views show codes as text.
        columns = ", ".join(
            f"{quoted(name)}::varchar as {quoted(name)}" if kind.startswith("ENUM(") else quoted(name)
            for name, kind in table["columns"]
        )
        source = f"{table['schema_name']}.{quoted(table['table_name'])}"
        selects[table["table_name"]].append(f"select {literal(table['run'])} as run, {columns} from {source}")
        comments[table["table_name"]] = table["comment"]

    # A view that a user made in a SQL client is not ours to drop.
    ours = """
        select schema_name || '.' || view_name from duckdb_views()
        where database_name = 'warehouse' and schema_name in ('base', 'rates', 'results')
            and regexp_matches(sql, ?)
    """
    for view in column(connection, ours, r"\brun_[0-9]+\."):
        connection.execute(f"drop view {view}")
    for name, parts in selects.items():
        connection.execute(f"create or replace view {name} as {' union all by name '.join(parts)}")
        connection.execute(f"comment on view {name} is {literal(comments.get(name) or '')}")
