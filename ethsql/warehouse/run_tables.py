"""Writes a run's tables into its schema, under their public names such as `rates.fertility`."""

from collections.abc import Mapping, Sequence

from ethsql.warehouse.sql import Connection, columns_in, literal, quoted

# These keys come in long runs of one value.
_IN_RUNS = ("area", "ethnic_group", "sex")
# Where each age's rows lie together, group and sex change too often to gain by it.
_BY_AGE = {"area": "rle", "age": "rle"}
_UNTYPED = '"NULL"'


class RunTables:
    def __init__(self, schema: str) -> None:
        self._schema = schema
        self._started: set[str] = set()
        self._each_year: dict[int, str] = {}

    def append(self, connection: Connection, name: str, query: str, comment: str) -> None:
        """`connection` is the one that can run the query."""
        table = f"warehouse.{self._place(name)}"
        if name not in self._started:
            types = columns_in(connection, query)
            _create(
                connection, table, types, {column: _compression(column, types[column]) for column in types}
            )
            connection.execute(f"comment on table {table} is {literal(comment)}")
            self._started.add(name)
        connection.execute(f"insert into {table} by name {query}")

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

    def _place(self, name: str) -> str:
        return f"{self._schema}.{quoted(name)}"


def _all_years(each_year: Mapping[int, str]) -> str:
    """The join keeps every row. It frees a reader from keeping their order, which DuckDB before 1.5 cannot do
    for a union within a union, as this is in the public view: it hangs, or leaves rows out.
    """
    years = f"(select unnest({list(each_year)}) as year)"
    return f"select * from ({' union all '.join(each_year.values())}) semi join {years} using (year)"


def _compression(name: str, kind: str) -> str:
    """Left to itself, DuckDB tries every compression on every block, a third of the cost of storing."""
    return "uncompressed" if kind == "DOUBLE" else "rle" if name in _IN_RUNS and "ENUM" in kind else ""


def _create(connection: Connection, table: str, types: dict[str, str], compressions: dict[str, str]) -> None:
    columns = ", ".join(_definition(column, kind, compressions[column]) for column, kind in types.items())
    connection.execute(f"create or replace table {table} ({columns})")


def _definition(name: str, kind: str, compression: str) -> str:
    column = f"{quoted(name)} {'integer' if kind == _UNTYPED else kind}"
    return f"{column} using compression {compression}" if compression else column
