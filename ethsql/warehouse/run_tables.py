"""Writes a run's tables into its schema, under their public names such as `rates.fertility`."""

from ethsql.warehouse.sql import Connection, columns_in, literal, quoted

STRATUM = "stratum"
# These keys come in long runs of one value.
_IN_RUNS = ("area", "ethnic_group", "sex")
_NUMBERED = {"year": "rle", "age": "rle", STRATUM: "bitpacking", "persons": "uncompressed"}
_UNTYPED = '"NULL"'


class RunTables:
    def __init__(self, schema: str) -> None:
        self._schema = schema
        self._started: set[str] = set()

    def append(self, connection: Connection, name: str, query: str, comment: str, strata: str = "") -> None:
        """`connection` is the one that can run the query.

        A population may come with `strata`, a query for the area, group and sex of each number in its column
        `stratum`. Only the number is then stored, which takes half the time, and a view puts the codes back.
        """
        if name not in self._started:
            types = columns_in(connection, query)
            connection.execute(
                self._numbered(name, types, comment, strata) if strata else self._plain(name, types, comment)
            )
            self._started.add(name)
        if strata:
            name, query = _private(name), f"select {', '.join(_NUMBERED)} from ({query})"
        connection.execute(f"insert into warehouse.{self._place(name)} by name {query}")

    def _plain(self, name: str, types: dict[str, str], comment: str) -> str:
        table = f"warehouse.{self._place(name)}"
        columns = ", ".join(
            _definition(column, kind, _compression(column, kind)) for column, kind in types.items()
        )
        return f"create or replace table {table} ({columns}); comment on table {table} is {literal(comment)}"

    def _numbered(self, name: str, types: dict[str, str], comment: str, strata: str) -> str:
        view, rows, codes = map(self._place, (name, _private(name), "strata"))
        columns = ", ".join(
            _definition(column, types[column], method) for column, method in _NUMBERED.items()
        )
        shown = ", ".join(quoted(column) for column in types if column != STRATUM)
        return f"""
            create or replace table warehouse.{codes} as {strata} order by {STRATUM};
            create or replace table warehouse.{rows} ({columns});
            create or replace view warehouse.{view} as
                select {shown} from {rows} inner join {codes} using ({STRATUM});
            comment on view warehouse.{view} is {literal(comment)}
        """

    def _place(self, name: str) -> str:
        return f"{self._schema}.{quoted(name)}"


def _private(name: str) -> str:
    return name.replace(".", "_")


def _compression(name: str, kind: str) -> str:
    """Left to itself, DuckDB tries every compression on every block, a third of the cost of storing."""
    return "uncompressed" if kind == "DOUBLE" else "rle" if name in _IN_RUNS and "ENUM" in kind else ""


def _definition(name: str, kind: str, compression: str) -> str:
    column = f"{quoted(name)} {'integer' if kind == _UNTYPED else kind}"
    return f"{column} using compression {compression}" if compression else column
