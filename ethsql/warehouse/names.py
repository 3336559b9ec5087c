"""The names of areas."""

from ethsql.warehouse.sql import Connection, scalar

_HAS_AREAS = "select count(*) from duckdb_views() where schema_name = 'base' and view_name = 'areas'"


def area_names(connection: Connection) -> dict[str, str]:
    """Those of the reference tables, and of the small areas that only stored runs know."""
    has_own = scalar(connection, _HAS_AREAS)
    own = "select area, min(name) from base.areas where not outside and name <> area group by area"
    names = dict(connection.execute(own).fetchall()) if has_own else {}
    return names | dict(connection.execute("select area, name from ref.areas").fetchall())
