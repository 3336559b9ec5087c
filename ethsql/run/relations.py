"""Makes, replaces and drops the workspace's tables and views, from any of its threads."""

import threading
from collections import Counter

import duckdb

from ethsql.project.catalogue import ONCE, schema_of
from ethsql.warehouse.sql import Connection, scalar

# Those that name the year are never met again, so now and then all are forgotten.
_MOST_STATEMENTS = 1000


def is_fixed(name: str) -> bool:
    """Once it is made, such a table does not change during a run."""
    return schema_of(name) in (*ONCE, "input", "ref", "stored")


class Relations:
    def __init__(self, connection: Connection) -> None:
        self._first_connection = connection
        self._thread = threading.local()
        self._schema_lock = threading.Lock()
        self._schemas: set[str] = set()
        self._kinds: dict[str, str] = {}
        self._aliases: dict[str, str] = {}
        self._rows: dict[str, int] = {}
        self._parsed: dict[str, duckdb.Statement] = {}
        self.times_made = Counter[str]()
        # What each view, and each table that is kept until changed, was last made from.
        self._made_from: dict[str, object] = {}

    @property
    def connection(self) -> Connection:
        """That of the calling thread."""
        return getattr(self._thread, "lane", self._first_connection)

    def enter(self, lane: Connection) -> None:
        self._thread.lane = lane

    def execute(self, sql: str) -> Connection:
        """One statement. Most are the same every year, and are parsed only once."""
        if len(self._parsed) > _MOST_STATEMENTS:
            self._parsed.clear()
        statement = self._parsed.get(sql) or self.connection.extract_statements(sql)[0]
        self._parsed[sql] = statement
        return self.connection.execute(statement)

    def show(self, name: str, query: str) -> None:
        self._create("view", name, query)

    def fill(self, name: str, query: str) -> int:
        """Gives the number of rows."""
        self._create("table", name, query)
        self._rows[name] = self.connection.fetchall()[0][0]
        return self._rows[name]

    def has_rows(self, name: str) -> bool:
        table = self.real_name(name)
        if self.is_table(table):
            return self._rows[table] > 0
        return bool(scalar(self.connection, f"select 1 from {table} limit 1"))

    def alias(self, name: str, table: str) -> None:
        self.show(name, f"from {table}")
        self._aliases[name] = table

    def stand(self, name: str, query: str) -> None:
        """Shows the query, unless the view is already just that."""
        if self._made_from.get(name) != query:
            self.show(name, query)
            self._made_from[name] = query

    def refill_if_changed(self, name: str, query: str, ingredients: object) -> None:
        if self._made_from.get(name) != (query, ingredients):
            self.fill(name, query)
            self._made_from[name] = (query, ingredients)

    def remove(self, name: str) -> None:
        self._made_from.pop(name, None)
        self._aliases.pop(name, None)
        if name in self._kinds:
            self.connection.execute(f"drop {self._kinds[name]} {name}")
            del self._kinds[name]

    def is_table(self, name: str) -> bool:
        return self._kinds.get(name) == "table"

    def real_name(self, name: str) -> str:
        return self._aliases.get(name, name)

    def _create(self, kind: str, name: str, query: str) -> None:
        self._make_schema(name)
        self._made_from.pop(name, None)
        self._aliases.pop(name, None)
        # A model may be a table in one year and a view in the next.
        if self._kinds.get(name, kind) != kind:
            self.remove(name)
        self.execute(f"create or replace {kind} {name} as {query}")
        self._kinds[name] = kind
        self.times_made[name] += 1

    def _make_schema(self, name: str) -> None:
        schema = schema_of(name)
        with self._schema_lock:
            if schema not in self._schemas:
                self.connection.execute(f"create schema if not exists {schema}")
                self._schemas.add(schema)
