"""Gives every table and column a comment in the catalogue, where SQL clients show it."""

import csv
import io
from collections.abc import Mapping

from ethsql.errors import EthsqlError
from ethsql.project.resources import BUILTIN, Resources, shown
from ethsql.text import read_text
from ethsql.warehouse.file import transaction
from ethsql.warehouse.sql import Connection, literal, quoted, records

_VISIBLE = "database_name = 'warehouse' and not regexp_full_match(schema_name, 'run_([0-9]+|parts)|main')"
_COLUMNS = f"select schema_name, table_name, column_name, comment from duckdb_columns() where {_VISIBLE}"
_TABLES = f"""
    select 'table' as kind, schema_name, table_name, comment from duckdb_tables() where {_VISIBLE}
    union all
    select 'view' as kind, schema_name, view_name, comment from duckdb_views() where {_VISIBLE}
"""


def describe_catalogue(
    connection: Connection, resources: Resources, said: Mapping[tuple[str, str], str]
) -> None:
    """What a model has `said` of a column comes first, then the glossary on that table, then on the name."""
    glossary = read_glossary(resources)
    statements = []
    for row in records(connection, _TABLES):
        if not row["comment"] and (meaning := glossary.get((_name(row), ""))):
            statements.append(f"comment on {row['kind']} {_identifier(row)} is {literal(meaning)}")
    for row in records(connection, _COLUMNS):
        key, general = (_name(row), row["column_name"]), glossary.get(("", row["column_name"]))
        # The views and reference tables are made afresh with comments of their own.
        kept = row["comment"] if row["schema_name"] in ("analysis", "ref") else None
        meaning = said.get(key) or glossary.get(key) or kept or general
        if meaning and meaning != row["comment"]:
            column = f"{_identifier(row)}.{quoted(row['column_name'])}"
            statements.append(f"comment on column {column} is {literal(meaning)}")
    if statements:
        with transaction(connection):
            connection.execute(";\n".join(statements))


def undescribed(connection: Connection) -> list[str]:
    """The tables and columns that still have no comment."""
    return sorted(
        f"{_name(row)}.{row['column_name']}" if "column_name" in row else _name(row)
        for row in records(connection, _TABLES) + records(connection, _COLUMNS)
        if not row["comment"]
    )


def read_glossary(resources: Resources) -> dict[tuple[str, str], str]:
    """Meanings by table and column. A row with no table serves for that column in every table."""
    glossary = {}
    own = [root / "reference" / "glossary.csv" for root in resources.roots[1:]]
    for path in (path for path in [BUILTIN / "warehouse" / "glossary.csv", *own] if path.is_file()):
        reader = csv.DictReader(io.StringIO(read_text(path)), restkey="rest", restval="")
        if reader.fieldnames != ["table", "column", "meaning"]:
            raise EthsqlError(f"{shown(path)}, line 1: the header should be table,column,meaning")
        for row in reader:
            glossary[row["table"].strip(), row["column"].strip()] = ",".join(
                [row["meaning"], *row.get("rest", [])]
            )
    return glossary


def _name(row: dict[str, str]) -> str:
    return f"{row['schema_name']}.{row['table_name']}"


def _identifier(row: dict[str, str]) -> str:
    return f"warehouse.{quoted(row['schema_name'])}.{quoted(row['table_name'])}"
