"""A user's own query, which can read the warehouse but not change it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from ethsql.errors import EthsqlError
from ethsql.warehouse.sql import Connection, column

# The file is attached read-only, so these can reach only temporary objects. Other kinds, such as COPY,
# ATTACH and SET, could write to it by name.
_ALLOWED = {"SELECT", "CREATE", "DROP", "INSERT", "UPDATE", "DELETE"}
_EXPLAIN = re.compile(r"\s*explain\b(\s+analy[sz]e\b)?", re.IGNORECASE)
_VARIABLE = re.compile(r"\s*(re)?set\s+variable\b", re.IGNORECASE)
_READ_ONLY = "query only reads the warehouse. To save a result, use -o FILE."


@contextmanager
def guarded_query(connection: Connection, sql: str) -> Iterator[None]:
    """Surrounds the running of `sql` and the fetching of its rows, since either may fail."""
    try:
        statements = connection.extract_statements(sql)
        if not statements:
            raise EthsqlError("the query is empty.")
        if not all(_is_allowed(connection, statement) for statement in statements):
            raise EthsqlError(_READ_ONLY)
        yield
    except duckdb.Error as error:
        cause = _READ_ONLY if "read-only" in str(error) else f"the query failed: {error}"
        raise EthsqlError(cause) from error


def _is_allowed(connection: Connection, statement: duckdb.Statement) -> bool:
    text = re.sub(r"\A(\s*--.*\n)+", "", statement.query)
    if explain := _EXPLAIN.match(text):
        return all(
            inner.type.name == "SELECT" for inner in connection.extract_statements(text[explain.end() :])
        )
    if statement.type.name == "MULTI":
        # A statement with a PIVOT in it, which may still be a COPY.
        return bool(re.match(r"[\s(]*(select|with|from|pivot|create)\b", text, re.IGNORECASE))
    return statement.type.name in _ALLOWED or bool(_VARIABLE.match(text))


def synthetic_runs(connection: Connection) -> list[str]:
    return column(connection, "select run from results.runs where synthetic order by run")
