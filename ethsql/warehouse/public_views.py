"""The views in `base`, `rates` and `results`, each of which shows one table of every stored run."""

import json
from collections import defaultdict

from ethsql.warehouse.cache import key_of
from ethsql.warehouse.file import recall, remember
from ethsql.warehouse.run_tables import PARTS, one_after_another
from ethsql.warehouse.sql import Connection, column, literal, quoted, records

_ALWAYS_PRESENT = {
    "results.population": "select * from meta.empty_population",
    "results.components": "select * from meta.empty_components",
}
_MADE = "public_views"
# A table in parts is read from those, since DuckDB before 1.5 misreads a union within a union.
_PLACES = f"""
    with shown as (
        select runs.run, stored_in, table_name as name, comment
        from results.runs as runs
        inner join (
            select database_name, schema_name, table_name, comment from duckdb_tables()
            union all
            select database_name, schema_name, view_name, comment from duckdb_views()
        ) on schema_name = stored_in
        where database_name = 'warehouse' and contains(table_name, '.')
    )

    select
        run, name, position, schema_name, table_name, any_value(shown.comment) as comment,
        list([column_name, if(starts_with(data_type, 'ENUM('), '::varchar', '')] order by column_index)
            as columns
    from shown
    left join meta.parts using (stored_in, name)
    inner join duckdb_columns()
        on database_name = 'warehouse' and schema_name = if(part is null, stored_in, '{PARTS}')
            and table_name = coalesce(part, name)
    group by all
    order by all
"""
# A view that a user made in a SQL client is not ours to drop.
_OURS = rf"""
    select schema_name || '.' || view_name from duckdb_views()
    where database_name = 'warehouse' and schema_name in ('base', 'rates', 'results')
        and regexp_matches(sql, '\b(run_[0-9]+|{PARTS})\.')
"""


def point_views(connection: Connection) -> None:
    """A view that would be the same is left, with the comments on its columns."""
    selects = defaultdict(list, {name: [select] for name, select in _ALWAYS_PRESENT.items()})
    comments = {}
    for place in records(connection, _PLACES):
        # Each run has ENUM types of its own, so the views show codes as text.
        columns = ", ".join(f"{quoted(name)}{cast} as {quoted(name)}" for name, cast in place["columns"])
        source = f"{place['schema_name']}.{quoted(place['table_name'])}"
        selects[place["name"]].append(f"select {literal(place['run'])} as run, {columns} from {source}")
        comments[place["name"]] = place["comment"]

    keys = {name: key_of(parts, comments.get(name)) for name, parts in selects.items()}
    made = json.loads(recall(connection, _MADE) or "{}")
    present = set(column(connection, _OURS))
    same = {name for name in present & keys.keys() if made.get(name) == keys[name]}
    statements = [f"drop view {name}" for name in present - same]
    for name in (name for name in selects if name not in same):
        statements.append(f"create or replace view {name} as {one_after_another(selects[name])}")
        statements.append(f"comment on view {name} is {literal(comments.get(name) or '')}")
    connection.execute(";\n".join(statements))
    remember(connection, _MADE, json.dumps(keys))
