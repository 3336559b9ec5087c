"""The private in-memory database in which models run."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import Model
from ethsql.models.source import Source
from ethsql.warehouse.sql import Connection, quoted, records, scalar

_ROWS_TO_SHARE = 100_000


class Workspace:
    def __init__(self, connection: Connection, dry: bool) -> None:
        self.connection = connection
        self.dry = dry
        self._types: dict[str, str] = {}
        self._defined_by: dict[str, str] = {}
        self._columns: dict[str, list[str]] = {}
        self._schemas: set[str] = set()
        self._kinds: dict[str, str] = {}
        self._shapes: dict[str, str] = {}
        self._standing_views: dict[str, str] = {}

    def show(self, name: str, query: str) -> None:
        self._create("view", name, query)

    def fill(self, name: str, query: str) -> None:
        self._create("table", name, query)

    def carry(self, model: Model) -> None:
        """Makes the model's table `previous.*`. It is renamed, which costs less than a copy."""
        kept = f"{model.table}__previous"
        self.connection.execute(
            f"drop table if exists {model.schema}.{kept}; alter table {model.name} rename to {kept}"
        )
        del self._kinds[model.name]
        self.show(f"previous.{model.table}", f"from {model.schema}.{kept}")

    def build(self, model: Model) -> None:
        """Makes the model's table. Columns of codes take the run's ENUM types, so models need no casts."""
        # Binding a view is slow, and last year's will serve until some model's columns may have changed.
        if self._shapes.setdefault(model.name, model.source.shape) != model.source.shape:
            self._shapes[model.name] = model.source.shape
            self._standing_views.clear()
        if self._standing_views.get(model.name) == model.source.sql:
            return
        with self.blamed_on(model.source):
            query = self._typed(model.source) + (" limit 0" if self.dry else "")
            self._create(model.header.materialized, model.name, query)
            if model.header.defines and not self.dry:
                self._define(model)
        if model.header.is_view:
            self._standing_views[model.name] = model.source.sql

    def suit(self, table: str) -> None:
        """DuckDB cannot share out so few rows, and waking its other threads costs more than the work."""
        if scalar(self.connection, f"select count(*) from {table}") < _ROWS_TO_SHARE:
            self.connection.execute("set threads = 1; reset perfect_ht_threshold")

    def columns(self, source: Source) -> list[str]:
        if source.shape not in self._columns:
            self._columns[source.shape] = self.connection.sql(source.sql).columns
        return self._columns[source.shape]

    def codes(self, name: str) -> list[str]:
        """The run's codes for a column of this name, if some model defines them."""
        kind = self._types.get(name)
        return list(scalar(self.connection, f"select enum_range(null::{kind})")) if kind else []

    def defined_by(self, column: str) -> str | None:
        return self._defined_by.get(column)

    @contextmanager
    def blamed_on(self, source: Source) -> Iterator[None]:
        try:
            yield
        except duckdb.InterruptException:
            raise
        except duckdb.OutOfMemoryException as error:
            raise EthsqlError(
                f"{source.place()}: out of memory. Raise memory_limit under [project] in the project file."
            ) from error
        except duckdb.Error as error:
            if code := re.search(r"Could not convert string '(.*?)' to (?:UINT|ENUM)", str(error)):
                raise EthsqlError(
                    f"{source.place_of(code[1])}: '{code[1]}' is not a code of this run."
                ) from error
            raise source.fault(error) from error

    def _create(self, kind: str, name: str, query: str) -> None:
        self._make_schema(name)
        # A model may be a table in one year and a view in the next.
        if self._kinds.get(name, kind) != kind:
            self.connection.execute(f"drop {self._kinds.pop(name)} {name}")
        self.connection.execute(f"create or replace {kind} {name} as {query}")
        self._kinds[name] = kind

    def _typed(self, source: Source) -> str:
        casts = [
            f"{name}::{self._types[name]} as {name}" for name in self.columns(source) if name in self._types
        ]
        replaced = f"replace ({', '.join(casts)})" if casts else ""
        return f"select * {replaced} from ({source.sql}\n)"

    def _define(self, model: Model) -> None:
        """Every column that `defines` names shares one type, made from the codes in the first."""
        first = quoted(model.header.defines[0])
        if not scalar(self.connection, f"select count({first}) from {model.name}"):
            return
        kind = f"codes_{len(self._types)}"
        codes = f"select distinct {first}::varchar from {model.name} where {first} is not null order by 1"
        self.connection.execute(f"create type {kind} as enum ({codes})")
        self._types |= dict.fromkeys(model.header.defines, kind)
        self._defined_by |= dict.fromkeys(model.header.defines, model.name)
        self.fill(model.name, f"select * replace ({first}::{kind} as {first}) from {model.name}")

    def _make_schema(self, name: str) -> None:
        schema = name.partition(".")[0]
        if schema not in self._schemas:
            self.connection.execute(f"create schema if not exists {schema}")
            self._schemas.add(schema)


def given_tables(connection: Connection) -> dict[str, str]:
    """The `input` and `ref` tables of the current database, each with its full name."""
    tables = records(
        connection,
        "select table_catalog, table_schema, table_name from information_schema.tables"
        " where table_catalog = current_database() and table_schema in ('input', 'ref')",
    )
    return {
        f"{row['table_schema']}.{row['table_name']}": ".".join(map(quoted, row.values())) for row in tables
    }


@contextmanager
def open_workspace(
    connection: Connection, tables: Mapping[str, str], dry: bool = False
) -> Iterator[Workspace]:
    """A workspace that sees `tables` and nothing else. In a dry one, models are bound but make no rows."""
    [(outside, threads)] = connection.execute(
        "select current_database(), current_setting('threads')"
    ).fetchall()
    connection.execute("attach ':memory:' as workspace; use workspace")
    # Sums by several codes, such as area and group, can then use an array in place of a hash table.
    connection.execute("set perfect_ht_threshold = 18")
    try:
        workspace = Workspace(connection, dry)
        for name, table in tables.items():
            workspace.show(name, f"select * from {table}")
        yield workspace
    finally:
        connection.execute(f"use {quoted(outside)}; detach workspace")
        connection.execute(f"set threads = {threads}; reset perfect_ht_threshold")
