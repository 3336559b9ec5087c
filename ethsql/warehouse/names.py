"""The names of areas, and the places that small areas make up."""

from collections.abc import Collection

from ethsql.warehouse.sql import Connection, scalar

_WHOLE_PLACES = """
    select wider_area, min(name), list(area order by area)
    from base.geographies
    where run in (select run from results.runs where method = 'small_area')
    group by run, geography, wider_area
    having min(weight) > 1 - 1e-9 and list_has_all($1, list(area))
    order by len(list(area))
"""


def area_names(connection: Connection) -> dict[str, str]:
    """Those of the reference tables, and of the small areas that only stored runs know."""
    own = "select area, min(name) from base.areas where not outside and name <> area group by area"
    names = dict(connection.execute(own).fetchall()) if _has_small_areas(connection) else {}
    return names | dict(connection.execute("select area, name from ref.areas").fetchall())


def small_area_places(
    connection: Connection, areas: Collection[str]
) -> dict[str, tuple[str, tuple[str, ...]]]:
    """The name and parts of each district, ward or other place that is made of some of these areas, whole."""
    rows = connection.execute(_WHOLE_PLACES, [list(areas)]).fetchall() if _has_small_areas(connection) else []
    return {code: (name, tuple(parts)) for code, name, parts in rows}


def _has_small_areas(connection: Connection) -> bool:
    return bool(scalar(connection, "select count(*) from results.runs where method = 'small_area'"))
