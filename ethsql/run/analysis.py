"""Creates the views of `sql/analysis` in the warehouse, over every stored run."""

import hashlib
import re
from collections.abc import Collection
from graphlib import CycleError, TopologicalSorter

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.header import describe, parse_header
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.catalogue import Catalogue
from ethsql.project.config import Project
from ethsql.project.intervals import Intervals
from ethsql.warehouse.comments import describe_catalogue
from ethsql.warehouse.file import recall, remember, transaction
from ethsql.warehouse.sql import Connection, column, literal, quoted

_USUAL = Intervals()
_MADE, _MADE_FROM = "analysis_views", "analysis_digest"
# Such as `births / women as rate, -- Births a year to each woman`. The first look ahead only saves time.
_DESCRIBED = re.compile(r"^(?=.* -- )(?!\s*--).*?(\w+),? +-- (.+)$", re.MULTILINE)
_RELATIONS = """
    select schema_name || '.' || table_name from duckdb_tables() where database_name = current_database()
    union all
    select schema_name || '.' || view_name from duckdb_views() where database_name = current_database()
"""
_WITHOUT_FILES = """
    select 'input.' || table_name from duckdb_tables()
    where schema_name = 'input' and table_name not in (select input_table from input.files)
"""
_COLUMNS = """
    select concat_ws(' ', schema_name, table_name, column_name, data_type) from duckdb_columns()
    where database_name = current_database() and schema_name in ('base', 'rates', 'results')
        and schema_name || '.' || table_name in (select unnest(?::varchar[]))
    order by all
"""


def refresh_views_and_comments(connection: Connection, project: Project) -> None:
    try:
        create_analysis_views(connection, project.catalogue, project.config.intervals)
    finally:
        said = {
            (describe(model.text).get("stored_as", name), column): meaning.strip()
            for name, model in project.catalogue.models.items()
            for column, meaning in _DESCRIBED.findall(model.text)
        }
        describe_catalogue(connection, project.resources, said)


def analysis_views(
    catalogue: Catalogue, stored: set[str], errors: Intervals = _USUAL, empty: Collection[str] = ()
) -> dict[str, Source]:
    """Each as it is where these tables are stored. One that `needs` a table with no files is left out."""
    templates = Templates(catalogue, {"stored_tables": stored, **dict(errors)})
    return {
        name: templates.render(view, 0)
        for name, view in catalogue.in_schema("analysis").items()
        if stored.difference(empty).issuperset(describe(view.text).get("needs", "").replace(",", " ").split())
    }


def create_analysis_views(connection: Connection, catalogue: Catalogue, errors: Intervals = _USUAL) -> None:
    """Replaces all the views or none. One that a user made in a SQL client is left alone."""
    stored = set(column(connection, _RELATIONS))
    views = analysis_views(catalogue, stored, errors, column(connection, _WITHOUT_FILES))
    read = sorted(set().union(*(view.tables() for view in views.values())))
    texts = [view.sql for view in views.values()] + column(connection, _COLUMNS, read)
    digest = hashlib.sha256(repr([*views, *texts]).encode()).hexdigest()
    if views.keys() <= stored and recall(connection, _MADE_FROM) == digest:
        return
    comments: dict[str, dict[str, str]] = {}
    with transaction(connection):
        connection.execute("create schema if not exists analysis")
        for name in (recall(connection, _MADE) or "").split():
            connection.execute(f"drop view if exists analysis.{quoted(name.partition('.')[2])}")
        for name in _in_order(views):
            view = views[name]
            inherited = [comments[read] for read in sorted(view.tables() & comments.keys())]
            comments[name] = {key: text for each in inherited for key, text in each.items()}
            comments[name] |= dict(_DESCRIBED.findall(view.sql))
            _create(connection, name, view, comments[name])
        remember(connection, _MADE, " ".join(views))
        remember(connection, _MADE_FROM, digest)


def _in_order(views: dict[str, Source]) -> list[str]:
    needs = {name: view.tables() & views.keys() for name, view in views.items()}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        circle = error.args[1]
        place = views[circle[0]].place()
        raise EthsqlError(
            f"{place}: these views read each other in a circle: {', '.join(circle)}."
        ) from error


def _create(connection: Connection, name: str, source: Source, comments: dict[str, str]) -> None:
    table = name.partition(".")[2]
    view, purpose = f"analysis.{quoted(table)}", parse_header(source, ("source", "needs", "grain")).purpose
    try:
        connection.execute(f"create or replace view {view} as {source.sql}")
    except duckdb.Error as error:
        raise source.fault(error) from error
    connection.execute(f"comment on view {view} is {literal(purpose)}")
    names = "select column_name from duckdb_columns() where schema_name = 'analysis' and table_name = ?"
    for each in comments.keys() & column(connection, names, table):
        connection.execute(f"comment on column {view}.{quoted(each)} is {literal(comments[each])}")
