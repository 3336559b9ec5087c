"""The private in-memory database in which models run."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import Model
from ethsql.models.source import Source
from ethsql.run.relations import Relations, is_fixed
from ethsql.run.taking import Taking
from ethsql.run.tuning import Tuning
from ethsql.warehouse.sql import Connection, quoted, records, scalar, with_our_settings

_LANES = 2


class Workspace(Relations):
    def __init__(self, connection: Connection, dry: bool, lanes: Sequence[Connection] = ()) -> None:
        """`lanes` are further connections to it, for threads that work side by side."""
        super().__init__(connection)
        self.dry = dry
        self.lanes = lanes
        self.taking = Taking(self)
        self.tuning = Tuning(self, len(lanes))
        self._types: dict[str, str] = {}
        self._defined_by: dict[str, str] = {}
        self._columns: dict[str, list[str]] = {}
        self._untyped: dict[str, list[str]] = {}
        self._shapes: dict[str, str] = {}
        self._grains: dict[str, list[str]] = {}

    def drop(self, name: str) -> None:
        self.remove(name)
        self.taking.drop(name)

    def build(self, model: Model, kept_as: str | None = None) -> None:
        """Makes the model's table. Columns of codes take the run's ENUM types, so models need no casts.

        A table that is `kept_as` another name outlasts the next build, and the model's name is a view of it.
        """
        # Binding a view is slow, and last year's will serve until some model's columns may have changed.
        if self._shapes.setdefault(model.name, model.source.shape) != model.source.shape:
            self._shapes[model.name] = model.source.shape
            self._made_from.clear()
            self._untyped.clear()
        self._grains[model.name] = model.header.grain
        name = kept_as or model.name
        with self.blamed_on(model.source):
            query = self._typed(model.before_taking or model.source) + (" limit 0" if self.dry else "")
            if model.header.is_view:
                self.stand(name, query)
            elif takes := model.header.takes:
                self.taking.build(name, query, model, takes, self._grains.get(takes.table) == [takes.key])
            elif model.header.materialized == "until_changed":
                self._refill_if_changed(name, query, model)
            else:
                self.tuning.notice(self.fill(name, query))
            if model.header.defines and not self.dry:
                self._define(model, name)
        if kept_as:
            self.alias(model.name, kept_as)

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

    def _refill_if_changed(self, name: str, query: str, model: Model) -> None:
        yearly = sorted(table for table in model.source.tables() if not is_fixed(table))
        digests = [
            scalar(self.connection, f"select sum(hash(each)) from {table} as each") for table in yearly
        ]
        if self._made_from.get(name) != (query, digests):
            self.fill(name, query)
            self._made_from[name] = (query, digests)

    def _typed(self, source: Source) -> str:
        """Each layer of SQL slows the binding of every reader of a view, so only needed casts are made."""
        if (untyped := self._untyped.get(source.shape)) is None:
            relation = self.connection.sql(source.sql)
            untyped = self._untyped[source.shape] = [
                name
                for name, kind in zip(relation.columns, relation.types, strict=True)
                if name in self._types and kind != self.connection.sqltype(self._types[name])
            ]
        casts = ", ".join(f"{name}::{self._types[name]} as {name}" for name in untyped)
        return f"select * replace ({casts}) from ({source.sql}\n)" if casts else f"({source.sql}\n)"

    def _define(self, model: Model, name: str) -> None:
        """Every column that `defines` names shares one type, made from the codes in the first."""
        first = quoted(model.header.defines[0])
        if not scalar(self.connection, f"select count({first}) from {name}"):
            return
        kind = f"codes_{len(self._types)}"
        codes = f"select distinct {first}::varchar from {name} where {first} is not null order by 1"
        self.connection.execute(f"create type {kind} as enum ({codes})")
        self._untyped.clear()
        self._types |= dict.fromkeys(model.header.defines, kind)
        self._defined_by |= dict.fromkeys(model.header.defines, model.name)
        self.fill(name, f"select * replace ({first}::{kind} as {first}) from {name}")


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
    connection: Connection, tables: Mapping[str, str], dry: bool = False, side_by_side: bool = False
) -> Iterator[Workspace]:
    """A workspace that sees `tables` and nothing else. In a dry one, models are bound but make no rows."""
    [(outside, threads)] = connection.execute(
        "select current_database(), current_setting('threads')"
    ).fetchall()
    connection.execute("attach ':memory:' as workspace; use workspace")
    # Sums by several codes, such as area and group, can then use an array in place of a hash table.
    connection.execute("set global perfect_ht_threshold = 18")
    try:
        with ExitStack() as stack:
            lanes = [
                stack.enter_context(_lane(connection)) for _ in range(_LANES * (side_by_side and threads > 1))
            ]
            workspace = Workspace(connection, dry, lanes)
            for name, table in tables.items():
                workspace.show(name, f"select * from {table}")
            yield workspace
    finally:
        connection.execute(f"use {quoted(outside)}; detach workspace")
        connection.execute(f"set threads = {threads}")
        connection.execute("reset global perfect_ht_threshold; reset disabled_optimizers")


def _lane(connection: Connection) -> Connection:
    return with_our_settings(connection.cursor()).execute("use workspace")
