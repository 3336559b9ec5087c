"""Keeps more tables with a run that is already stored. They go when the run is replaced or removed."""

from collections.abc import Mapping

from ethsql.warehouse.file import transaction
from ethsql.warehouse.runs import RunStore, StoredRun, _point_views
from ethsql.warehouse.sql import Connection, quoted


def attach_to_run(connection: Connection, stored: StoredRun, tables: Mapping[str, tuple[str, str]]) -> None:
    """`tables` gives a query and a comment for each public name."""
    store = RunStore(connection, stored.stored_in)
    with transaction(connection):
        for name, (query, comment) in tables.items():
            connection.execute(f"drop table if exists warehouse.{stored.stored_in}.{quoted(name)}")
            store.append(name, query, comment)
        _point_views(connection)
