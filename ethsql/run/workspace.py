"""The private in-memory database in which models run."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import Model
from ethsql.models.source import Source
from ethsql.run.relations import Relations
from ethsql.warehouse.cache import key_of
from ethsql.warehouse.sql import Connection, columns_in, quoted, records, scalar, with_our_settings

_LANES = 2
# An empty table's codes, and its columns of no type, are taken for text.
_TEXT = re.compile(r'ENUM\(.*\)|"NULL"', re.DOTALL)


class Workspace(Relations):
    def __init__(self, connection: Connection, dry: bool, lanes: Sequence[Connection] = ()) -> None:
        """`lanes` are further connections to it, for threads that work side by side."""
        super().__init__(connection)
        self.dry = dry
        self.lanes = lanes
        self.empty: dict[str, str] = {}
        """The models that are now left empty, each with a query for no rows of its columns."""
        self.type_names: dict[str, str] = {}
        """The name of each type of codes, by its definition."""
        self.codes_digest = ""
        """Changes with the types of codes, and with the columns that take them."""
        self._types: dict[str, str] = {}
        self._defined_by: dict[str, str] = {}
        self._columns: dict[str, dict[str, str]] = {}
        self._shapes: dict[str, str] = {}

    def build(self, model: Model, name: str) -> int:
        """Makes the model's table under this name, and gives the number of its rows if it is no view."""
        with self.blamed_on(model.source):
            if model.header.is_view:
                self.stand(name, self.query(model))
                return 0
            rows = self.fill(name, self.query(model))
            if model.header.defines and not self.dry:
                self._define(model, name)
        return rows

    def leave_empty(self, model: Model, name: str) -> None:
        """The model is bound, to learn its columns, but never run."""
        if model.name not in self.empty or not self.is_table(name):
            with self.blamed_on(model.source):
                columns = self.columns(model.source)
            plain = {each: "varchar" if _TEXT.fullmatch(kind) else kind for each, kind in columns.items()}
            self.fill(name, _no_rows({each: self._types.get(each, kind) for each, kind in plain.items()}))
            self.empty[model.name] = _no_rows(plain)

    def lacks_rows(self, tables: Sequence[str]) -> bool:
        return not self.dry and not all(map(self.has_rows, tables))

    def query(self, model: Model, own_rows: bool = False) -> str:
        """Columns of codes take the run's ENUM types, so models need no casts."""
        self.empty.pop(model.name, None)
        # Binding a view is slow, and last year's will serve until some model's columns may have changed.
        if self._shapes.setdefault(model.name, model.source.shape) != model.source.shape:
            self._shapes[model.name] = model.source.shape
            self._made_from.clear()
            self._columns.clear()
        return self._typed((own_rows and model.before_taking) or model.source) + " limit 0" * self.dry

    def columns(self, source: Source) -> dict[str, str]:
        """With their types."""
        if (columns := self._columns.get(source.shape)) is None:
            columns = self._columns[source.shape] = columns_in(self.connection, source.sql)
        return columns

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

    def _typed(self, source: Source) -> str:
        """Each layer of SQL slows the binding of every reader of a view, so only needed casts are made."""
        casts = ", ".join(
            f"{name}::{self._types[name]} as {name}"
            for name, kind in self.columns(source).items()
            if name in self._types and self.type_names.get(kind) != self._types[name]
        )
        return f"select * replace ({casts}) from ({source.sql}\n)" if casts else f"({source.sql}\n)"

    def _define(self, model: Model, name: str) -> None:
        """Every column that `defines` names shares one type, made from the codes in the first."""
        first = quoted(model.header.defines[0])
        if not scalar(self.connection, f"select count({first}) from {name}"):
            return
        kind = f"codes_{len(self._types)}"
        codes = f"select distinct {first}::varchar from {name} where {first} is not null order by 1"
        self.connection.execute(f"create type {kind} as enum ({codes})")
        self._columns.clear()
        self._types |= dict.fromkeys(model.header.defines, kind)
        [definition] = columns_in(self.connection, f"select null::{kind}").values()
        self.type_names[definition] = kind
        self.codes_digest = key_of(self.codes_digest, definition, model.header.defines)
        self._defined_by |= dict.fromkeys(model.header.defines, model.name)
        self.fill(name, f"select * replace ({first}::{kind} as {first}) from {name}")


def _no_rows(types: Mapping[str, str]) -> str:
    return (
        f"select {', '.join(f'null::{kind} as {quoted(name)}' for name, kind in types.items())} where false"
    )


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
