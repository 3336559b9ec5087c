"""Stores a run whole or not at all.

A run writes tables that nothing refers to. One last transaction names them in the run's schema, points the
public views at them, and drops whatever no stored run now uses.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb

from ethsql import __version__
from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.files import NoRoomError
from ethsql.project.settings import Run
from ethsql.warehouse.file import open_warehouse, transaction
from ethsql.warehouse.public_views import point_views
from ethsql.warehouse.run_tables import PARTS, RunTables
from ethsql.warehouse.sql import Connection, column, quoted, records

_LOGS = ("runs", "inputs", "models", "checks", "notes", "provenance")
# A run's public tables, some of which are views. Its private ones have no dot in their names.
_PUBLIC = """(
    select * from duckdb_columns() where database_name = 'warehouse' and contains(table_name, '.')
)"""


@dataclass(frozen=True)
class StoredRun:
    """A row of `results.runs`."""

    name: str
    declared_as: str
    """Its name in the project file, which differs if it was stored with `--as`."""
    overrides: dict[str, Any]
    settings: dict[str, Any]
    classification: str
    synthetic: bool
    finished_at: datetime
    stored_in: str

    @property
    def run(self) -> Run:
        return Run(self.name, self.settings)

    @property
    def with_parent(self) -> list[str]:
        """Its name, and that of any run whose districts it divides."""
        return [self.name, *filter(None, [self.settings.get("parent_run")])]


def stored_runs(connection: Connection) -> dict[str, StoredRun]:
    return {
        row["run"]: StoredRun(
            row["run"],
            row["declared_as"] or row["run"],
            json.loads(row["overrides"] or "{}"),
            json.loads(row["settings"]),
            *(row[name] for name in ("classification", "synthetic", "finished_at", "stored_in")),
        )
        for row in records(connection, "from warehouse.results.runs order by run")
    }


def stored_run(connection: Connection, name: str) -> StoredRun:
    runs = stored_runs(connection)
    if name not in runs:
        known = f" The stored runs are {listing(runs)}." if runs else " `ethsql run` stores one."
        raise EthsqlError(f"there is no stored run '{name}'.{did_you_mean(name, runs)}{known}")
    return runs[name]


def remove_run(connection: Connection, name: str) -> None:
    stored_run(connection, name)
    with transaction(connection):
        _forget(connection, name)
        point_views(connection)
        _drop_orphans(connection)


class RunStore:
    """One run's schema, whose `tables` are hidden until it is published."""

    def __init__(self, connection: Connection, schema: str) -> None:
        self._connection = connection
        self._schema = schema
        self.tables = RunTables(schema, set(column(connection, "select part from warehouse.meta.parts")))

    def place_of(self, name: str) -> str | None:
        """Where a table that is made once has been stored, if it has."""
        return next((f"warehouse.{PARTS}.{part}" for part in self.tables.parts.get(name, [])), None)

    def publish(
        self, run: Run, facts: Mapping[str, Any], logs: Mapping[str, Sequence[dict[str, Any]]]
    ) -> None:
        """`facts` are the columns of `results.runs` that the settings do not give."""
        connection = self._connection
        row = {
            "method": run.method,
            "base_year": run.base_year,
            "end_year": run.end_year,
            "settings": json.dumps(run.settings),
            "ethsql_version": __version__,
            "finished_at": datetime.now(),
            "stored_in": self._schema,
            **facts,
        }
        with transaction(connection):
            _forget(connection, run.name)
            for log, rows in {"runs": [row], **logs}.items():
                _insert(connection, f"results.{log}", [{"run": run.name, **row} for row in rows])
            parts = [
                {"stored_in": self._schema, "name": name, "position": position, "part": part}
                for name, parts in self.tables.parts.items()
                for position, part in enumerate(parts)
            ]
            _insert(connection, "meta.parts", parts)
            self.tables.show_parts(connection)
            point_views(connection)
            _drop_orphans(connection)


@contextmanager
def storing(connection: Connection) -> Iterator[RunStore]:
    _drop_orphans(connection)
    schema = f"run_{max((int(name[4:]) for name in _run_schemas(connection)), default=0) + 1}"
    connection.execute(f"create schema warehouse.{schema}")
    # A checkpoint after every year would only rewrite what the next year adds to.
    connection.execute("set checkpoint_threshold = '4GB'")
    try:
        yield RunStore(connection, schema)
    except BaseException:
        # If this fails too, the next writer clears up.
        with suppress(duckdb.Error):
            connection.execute("reset checkpoint_threshold")
            _drop_orphans(connection)
        raise
    # Only now can the next run reuse the space of the one that was replaced.
    connection.execute("reset checkpoint_threshold; checkpoint warehouse")


@contextmanager
def naming_what_was_stored(path: Path) -> Iterator[None]:
    """Room may run out just after a run is safely in the log, so the warehouse itself is asked."""
    started = datetime.now()
    try:
        yield
    except NoRoomError as error:
        names = []
        with suppress(EthsqlError, duckdb.Error), open_warehouse(path, write=False) as connection:
            names = [
                f"'{name}'" for name, run in stored_runs(connection).items() if run.finished_at >= started
            ]
        state = (
            f"Run {listing(names)} was stored first, in place of any earlier one."
            f" Do not delete {path.name}.wal, which may hold it."
            if names
            else "No run was stored or replaced."
        )
        raise NoRoomError(f"{error} {state}") from error


def stored_tables(connection: Connection, schema: str) -> dict[str, str]:
    """A stored run's public table names, and where each is kept."""
    names = column(connection, f"select distinct table_name from {_PUBLIC} where schema_name = ?", schema)
    return {name: f"warehouse.{schema}.{quoted(name)}" for name in names}


def stored_columns(connection: Connection, stored: StoredRun) -> dict[str, dict[str, str]]:
    """The columns and types of each table that the run kept. A public view has those of other runs too."""
    columns: dict[str, dict[str, str]] = defaultdict(dict)
    for row in records(
        connection,
        f"select table_name, column_name, data_type from {_PUBLIC}"
        " where schema_name = ? order by table_name, column_index",
        stored.stored_in,
    ):
        columns[row["table_name"]][row["column_name"]] = row["data_type"]
    return dict(columns)


def _insert(connection: Connection, table: str, rows: Sequence[dict[str, Any]]) -> None:
    if rows:
        columns = ", ".join(f"unnest(${name}) as {name}" for name in rows[0])
        values = {name: [row[name] for row in rows] for name in rows[0]}
        connection.execute(f"insert into {table} by name select {columns}", values)


def _forget(connection: Connection, run: str) -> None:
    its_schema = "select stored_in from results.runs where run = ?"
    connection.execute(f"delete from meta.parts where stored_in in ({its_schema})", [run])
    for log in _LOGS:
        connection.execute(f"delete from results.{log} where run = ?", [run])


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
    unused = f"""
        select table_name from duckdb_tables() where database_name = 'warehouse' and schema_name = '{PARTS}'
        except select part from warehouse.meta.parts
    """
    for part in column(connection, unused):
        connection.execute(f"drop table warehouse.{PARTS}.{quoted(part)}")
