"""The `input` tables: their shape, and the record of the files in them."""

from ethsql.project.declarations import Table
from ethsql.warehouse.sql import Connection, literal, quoted, records


def create_input_table(connection: Connection, name: str, table: Table) -> bool:
    """Makes the table as declared. Returns whether it had to start again empty."""
    wanted = table.columns | {"file": "varchar", "place": "varchar"}
    stored = records(
        connection,
        "select column_name, lower(data_type) as type from duckdb_columns()"
        " where database_name = current_database() and schema_name = 'input' and table_name = ?",
        name,
    )
    if {row["column_name"]: row["type"] for row in stored} == wanted:
        return False
    columns = ", ".join(f"{quoted(column)} {kind}" for column, kind in wanted.items())
    connection.execute(f"create or replace table input.{quoted(name)} ({columns})")
    connection.execute(f"comment on table input.{quoted(name)} is {literal(table.description)}")
    return True


def forget_file(connection: Connection, table: str, file: str) -> None:
    connection.execute(f"delete from input.{quoted(table)} where file = ?", [file])
    connection.execute("delete from input.files where input_table = ? and file = ?", [table, file])
