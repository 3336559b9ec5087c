"""Writes a run's tables. Its schema shows them under their public names, such as `rates.fertility`.

Rows that come with a key go to the schema `run_parts`, where every run that has the same key finds them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce

from ethsql.warehouse.file import transaction
from ethsql.warehouse.sql import Connection, columns_in, literal, quoted

PARTS = "run_parts"
# In this order they come in long runs of one value, which take almost no room.
_CODES = ("area", "ethnic_group", "sex")
# Up for one sex and down for the other, ages differ by at most 1 from row to row, and so take two bits.
_AGES = "if(enum_code(sex) % 2 = 0, age, -age)"
# Where each age's rows lie together, group and sex change too often to gain by it.
_BY_AGE = {"area": "rle", "age": "rle"}
_UNTYPED = '"NULL"'


class RunTables:
    def __init__(self, schema: str, finished: Collection[str] = ()) -> None:
        """`finished` names the parts of the stored runs."""
        self._schema, self._finished = schema, finished
        self.parts: dict[str, list[str]] = defaultdict(list)
        self._comments: dict[str, str] = {}
        self._columns: dict[str, set[str]] = {}
        self._each_year: dict[int, str] = {}

    def attach(self, connection: Connection, name: str, query: str, comment: str) -> None:
        """A table that is this run's alone."""
        table, types = f"warehouse.{self._place(name)}", columns_in(connection, query)
        _create(connection, table, types, {})
        connection.execute(f"insert into {table} {query}; comment on table {table} is {literal(comment)}")

    def append(self, connection: Connection, name: str, query: str, comment: str, key: str) -> None:
        """Calls with one `key` fill one part, and must give the same rows in any run that uses that key.

        `connection` is the one that can run the query.
        """
        part = f"{name.replace('.', '_')}_{key}"
        if part not in self._finished:
            self._insert(connection, f"warehouse.{PARTS}.{part}", query)
        self._comments.setdefault(name, comment)
        if part not in self.parts[name]:
            self.parts[name].append(part)

    def append_years(
        self, connection: Connection, name: str, query: str, comment: str, years: Sequence[int]
    ) -> None:
        """For a population whose `query` has the codes, and a column of persons named for each of `years`.

        The codes cost more to store than the figures, so years share them. A view gives each year its rows.
        """
        table, view = self._place(f"population_{years[0]}"), f"warehouse.{self._place(name)}"
        types = columns_in(connection, query)
        methods = {column: _BY_AGE.get(column, "uncompressed") for column in types}
        _create(connection, f"warehouse.{table}", types, methods)
        connection.execute(f"insert into warehouse.{table} {query}")
        codes = ", ".join(column for column in types if not column.isdigit())
        self._each_year |= {
            year: f'select {year} as year, {codes}, "{year}" as persons from {table}' for year in years
        }
        connection.execute(f"create or replace view {view} as {_all_years(self._each_year)}")
        connection.execute(f"comment on view {view} is {literal(comment)}")

    def show_parts(self, connection: Connection) -> None:
        """Gives each table that is in parts its name in the run's schema."""
        statements = []
        for name, parts in self.parts.items():
            rows, view = one_after_another(f"from {PARTS}.{part}" for part in parts), self._place(name)
            statements += [
                f"create view {view} as {rows}",
                f"comment on view {view} is {literal(self._comments[name])}",
            ]
        connection.execute(";\n".join(statements))

    def _insert(self, connection: Connection, table: str, query: str) -> None:
        types = columns_in(connection, query)
        codes = [column for column in _CODES if types.get(column, "").startswith("ENUM(")]
        is_by_age = types.get("age") in ("INTEGER", "BIGINT")
        order = f"order by {', '.join([*codes, _AGES if 'sex' in codes else 'age'])}" * is_by_age
        methods = dict.fromkeys(codes, "rle") if is_by_age else {}
        with transaction(connection):
            if table not in self._columns:
                _create(connection, table, types, methods)
            # A template may give a model more columns in a later year.
            for column in (column for column in types if column not in self._columns.get(table, types)):
                connection.execute(f"alter table {table} add column {_definition(column, types[column], '')}")
            connection.execute(f"insert into {table} by name from ({query}) {order}")
        self._columns.setdefault(table, set()).update(types)

    def _place(self, name: str) -> str:
        return f"{self._schema}.{quoted(name)}"


def one_after_another(selects: Iterable[str]) -> str:
    """Without the brackets it is stored with a union on the right of a union, which DuckDB 1.4 misreads."""
    return reduce(lambda earlier, select: f"({earlier}) union all by name {select}", selects)


def _all_years(each_year: Mapping[int, str]) -> str:
    """The join keeps every row. It frees a reader from keeping their order, which DuckDB before 1.5 cannot do
    for a union within a union, as this is in the public view: it hangs, or leaves rows out.
    """
    years = f"(select unnest({list(each_year)}) as year)"
    return f"select * from ({' union all '.join(each_year.values())}) semi join {years} using (year)"


def _create(connection: Connection, table: str, types: dict[str, str], compressions: dict[str, str]) -> None:
    columns = ", ".join(_definition(name, kind, compressions.get(name, "")) for name, kind in types.items())
    connection.execute(f"create or replace table {table} ({columns})")


def _definition(name: str, kind: str, compression: str) -> str:
    column = f"{quoted(name)} {'integer' if kind == _UNTYPED else kind}"
    return f"{column} using compression {compression}" if compression else column
