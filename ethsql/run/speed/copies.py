"""Copies the workspace's tables to the cache and back, exactly or not at all."""

import re
from collections.abc import Callable
from typing import Any

import duckdb

from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache
from ethsql.warehouse.sql import columns_in, quoted

Copy = dict[str, Any]
_EXACT_IN_PARQUET = re.compile(
    r"(BOOLEAN|U?(TINYINT|SMALLINT|INTEGER|BIGINT)|FLOAT|DOUBLE|VARCHAR|DATE|DECIMAL\([\d,]+\)|ENUM\('.*'\))(\[\])*"
)
_EXACT_AS_TEXT = ("HUGEINT", "UHUGEINT", '"NULL"', "JSON", "TIMESTAMP")


def save(workspace: Workspace, cache: Cache, table: str, name: str) -> Copy | None:
    """The rows of `table`, which are those of the model `name`. None if they cannot be kept."""
    connection, types = workspace.connection, columns_in(workspace.connection, f"from {table}")
    copy: Copy = {
        "columns": {each: workspace.type_names.get(kind, kind) for each, kind in types.items()},
        "empty": workspace.empty.get(name),
    }
    if copy["empty"] or not workspace.has_rows(table):
        return copy
    if not all(kind in _EXACT_AS_TEXT or _EXACT_IN_PARQUET.fullmatch(kind) for kind in types.values()):
        return None
    columns = (
        f"{quoted(each)}{'::varchar' * (kind in _EXACT_AS_TEXT)} as c{place}"
        for place, (each, kind) in enumerate(types.items())
    )
    file = cache.save_rows(connection, f"select {', '.join(columns)} from {table}")
    return copy | {"file": file} if file else None


def query_for(cache: Cache, copy: Copy) -> str | None:
    """None if its file has gone, or is damaged."""
    columns = ", ".join(
        f"{f'c{place}' if 'file' in copy else 'null'}::{kind} as {quoted(each)}"
        for place, (each, kind) in enumerate(copy["columns"].items())
    )
    rows = cache.rows(*copy["file"]) if "file" in copy else "range(0)"
    return rows and f"select {columns} from {rows}"


def restore(workspace: Workspace, cache: Cache, copy: Copy, name: str, fill: Callable[[str], object]) -> bool:
    """`fill` makes the model's table from a query."""
    if not (query := query_for(cache, copy)):
        return False
    try:
        fill(query)
    except (duckdb.InterruptException, duckdb.OutOfMemoryException):
        raise
    except duckdb.Error:
        return False
    workspace.empty.pop(name, None)
    if copy["empty"]:
        workspace.empty[name] = copy["empty"]
    return True
