"""Keeps DuckDB's cache of the warehouse from filling the memory that a run works in."""

from contextlib import suppress

import duckdb

from ethsql.warehouse.sql import Connection, literal

_WORTH_EMPTYING, _LEFT = 50_000_000, 10_000_000
_BYTES = """
    select sum(memory_usage_bytes) filter (tag = 'BASE_TABLE'), sum(memory_usage_bytes) from duckdb_memory()
"""


def release_buffers(connection: Connection, memory_limit: str) -> None:
    """No other query may be running.

    DuckDB caches every block that it writes. Near its limit it hands all freed memory back to the system,
    which makes each new table half as slow again. Only a lower limit makes it let the blocks go.
    """
    [(cached, used)] = connection.execute(_BYTES).fetchall()
    if cached > _WORTH_EMPTYING:
        try:
            with suppress(duckdb.OutOfMemoryException):
                connection.execute(f"set memory_limit = '{used - cached + _LEFT} bytes'")
        finally:
            connection.execute(f"set memory_limit = {literal(memory_limit)}")
