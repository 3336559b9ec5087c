"""Creates the views of `sql/analysis` in the warehouse, over every stored run."""

import hashlib
import re
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.header import parse_header
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.resources import Resources
from ethsql.warehouse.file import recall, remember, transaction
from ethsql.warehouse.sql import Connection, column, literal, quoted

_MADE, _MADE_FROM = "analysis_views", "analysis_digest"
_DESCRIBED_COLUMN = re.compile(r"(\w+),? +-- (.+)$", re.MULTILINE)
_TABLE = re.compile(r"\b(?:analysis|base|rates|results|input)\.\w+")
_RELATIONS = """
    select schema_name || '.' || table_name from duckdb_tables() where database_name = current_database()
    union all
    select schema_name || '.' || view_name from duckdb_views() where database_name = current_database()
"""
_COLUMNS = """
    select concat_ws(' ', schema_name, table_name, column_name, data_type) from duckdb_columns()
    where database_name = current_database() and schema_name in ('base', 'rates', 'results') order by all
"""


@dataclass(frozen=True)
class _View:
    source: Source

    @property
    def reads(self) -> set[str]:
        return set(_TABLE.findall(re.sub(r"--.*", "", self.source.sql).lower()))


def create_analysis_views(connection: Connection, resources: Resources) -> None:
    """Replaces all the views or none. One that a user made in a SQL client is left alone."""
    stored = set(column(connection, _RELATIONS))
    templates = Templates(resources, {"stored_tables": stored})
    views = {
        f"analysis.{path.stem.lower()}": _View(Source(path, templates.render(path, 0).rstrip("; \n")))
        for path in resources.find("sql/analysis/*.sql").values()
    }
    texts = [view.source.sql for view in views.values()] + column(connection, _COLUMNS)
    digest = hashlib.sha256(repr([*views, *texts]).encode()).hexdigest()
    if views.keys() <= stored and recall(connection, _MADE_FROM) == digest:
        return
    comments: dict[str, dict[str, str]] = {}
    with transaction(connection):
        connection.execute("create schema if not exists analysis")
        for name in (recall(connection, _MADE) or "").split():
            connection.execute(f"drop view if exists {_identifier(name)}")
        for name in _in_order(views):
            view = views[name]
            inherited = [comments[read] for read in sorted(view.reads & comments.keys())]
            comments[name] = {key: text for each in inherited for key, text in each.items()}
            comments[name] |= dict(_DESCRIBED_COLUMN.findall(view.source.sql))
            _create(connection, _identifier(name), view.source, comments[name])
        remember(connection, _MADE, " ".join(views))
        remember(connection, _MADE_FROM, digest)


def _identifier(name: str) -> str:
    return f"analysis.{quoted(name.partition('.')[2])}"


def _in_order(views: dict[str, _View]) -> list[str]:
    needs = {name: view.reads & views.keys() for name, view in views.items()}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        circle = error.args[1]
        place = views[circle[0]].source.place()
        raise EthsqlError(
            f"{place}: these views read each other in a circle: {', '.join(circle)}."
        ) from error


def _create(connection: Connection, view: str, source: Source, comments: dict[str, str]) -> None:
    try:
        statements = connection.extract_statements(source.sql)
        if [statement.type.name for statement in statements] != ["SELECT"]:
            raise EthsqlError(f"{source.place()}: a view should be one SELECT.")
        connection.execute(f"create or replace view {view} as {source.sql}")
    except duckdb.Error as error:
        raise source.fault(error) from error
    connection.execute(f"comment on view {view} is {literal(parse_header(source).purpose)}")
    names = "select column_name from duckdb_columns() where schema_name = 'analysis' and table_name = ?"
    for name in column(connection, names, source.path.stem.lower()):
        if name in comments:
            connection.execute(f"comment on column {view}.{quoted(name)} is {literal(comments[name])}")
