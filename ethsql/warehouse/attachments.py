"""Keeps more tables with a run that is already stored. They go when the run is replaced or removed."""

from collections.abc import Collection, Mapping

from ethsql.warehouse.file import transaction
from ethsql.warehouse.public_views import point_views
from ethsql.warehouse.run_tables import RunTables
from ethsql.warehouse.runs import StoredRun
from ethsql.warehouse.sql import Connection, quoted


def attach_to_run(
    connection: Connection,
    stored: StoredRun,
    tables: Mapping[str, tuple[str, str]],
    outdated: Collection[str] = (),
) -> None:
    """`tables` gives a query and a comment for each public name. Those `outdated` by them are dropped."""
    store = RunTables(stored.stored_in)
    with transaction(connection):
        for name in (*tables, *outdated):
            connection.execute(f"drop table if exists warehouse.{stored.stored_in}.{quoted(name)}")
        for name, (query, comment) in tables.items():
            store.attach(connection, name, query, comment)
        point_views(connection)
