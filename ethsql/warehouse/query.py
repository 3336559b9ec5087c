"""A user's own query, which can read the warehouse but not change it."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from ethsql.errors import EthsqlError
from ethsql.warehouse.sql import Connection, column

# The file is attached read-only. These kinds could still reach it, or another file, by name.
_REFUSED = {"ATTACH", "COPY", "COPY_DATABASE", "DETACH", "EXPORT"}
_READ_ONLY = "query only reads the warehouse. To save a result, use -o FILE."


@contextmanager
def guarded_query(connection: Connection, sql: str) -> Iterator[None]:
    """Surrounds the running of `sql` and the fetching of its rows, since either may fail."""
    try:
        statements = connection.extract_statements(sql)
        if not statements:
            raise EthsqlError("the query is empty.")
        if any(statement.type.name in _REFUSED for statement in statements):
            raise EthsqlError(_READ_ONLY)
        yield
    except duckdb.Error as error:
        cause = _READ_ONLY if "read-only" in str(error) else f"the query failed: {error}"
        raise EthsqlError(cause) from error


def synthetic_runs(connection: Connection) -> list[str]:
    return column(connection, "select run from results.runs where synthetic order by run")
