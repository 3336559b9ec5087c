"""Lineage by column: the columns whose values enter each figure. Those that only join or filter are left out."""

import sqlglot
from sqlglot import exp
from sqlglot.lineage import lineage

from ethsql.develop.context import carried_model, stored_names
from ethsql.develop.lineage import LAST_ROUND, LAST_YEAR, SEED, Graph
from ethsql.models.source import Source
from ethsql.run.execute import models_used
from ethsql.run.verify import Rehearsal

# Where sqlglot cannot follow the SQL, every column of the tables read might matter.
ANY = "*"


def column_graph(rehearsal: Rehearsal, roots: list[str]) -> Graph:
    """`roots` are such as `ons.births.births`."""
    tracer, graph, waiting = _Tracer(rehearsal), Graph(), list(roots)
    seen = set()
    while waiting:
        if (node := waiting.pop()) not in seen:
            seen.add(node)
            graph.sources.setdefault(node, {})
            for source, meaning in tracer.sources(*node.rsplit(".", 1)).items():
                graph.link(node, source, meaning)
                waiting.append(source)
    return graph


def columns_of(rehearsal: Rehearsal, table: str) -> list[str]:
    renamed = stored_names(rehearsal.plan)
    return list(rehearsal.columns.get(table) or rehearsal.columns.get(renamed.get(table, ""), []))


class _Tracer:
    def __init__(self, rehearsal: Rehearsal) -> None:
        self._columns = rehearsal.columns
        self._library = rehearsal.plan.library
        self._models = models_used(rehearsal.plan)
        self._renamed = stored_names(rehearsal.plan)
        self._traced: dict[str, dict[str, set[tuple[str, str]]]] = {}

    def sources(self, table: str, column: str) -> dict[str, str]:
        if table in self._renamed:
            model = self._renamed[table]
            return {f"{model}.{column}": ""} if column in (ANY, *self._columns[model]) else {}
        if table == "results.components":
            queries = [each for name in self._models for each in self._library.model(name).components]
            return {".".join(found): "" for each in queries for found in self._leaves(each.source, column)}
        if table not in self._models:
            return {}
        model, links = self._library.model(table), {}
        if (seed := model.header.seed) and column in (ANY, *self._columns[seed]):
            links[f"{seed}.{column}"] = SEED
        for source, name in self._leaves(model.source, column):
            if source.startswith("previous."):
                carried = carried_model(self._library, source, table)
                links[f"{carried}.{name}"] = LAST_ROUND if self._library.model(carried).header.iterate else LAST_YEAR
            else:
                links[f"{source}.{name}"] = ""
        return links

    def _leaves(self, source: Source, column: str) -> set[tuple[str, str]]:
        if source.sql not in self._traced:
            self._traced[source.sql] = self._trace(source)
        return self._traced[source.sql].get(column, {(table, ANY) for table in source.tables()})

    def _trace(self, source: Source) -> dict[str, set[tuple[str, str]]]:
        schema: dict[str, dict[str, dict[str, str]]] = {}
        for table in source.tables():
            folder, _, name = table.partition(".")
            schema.setdefault(folder, {})[name] = dict.fromkeys(self._columns.get(table, [ANY]), "unknown")
        try:
            nodes = lineage(None, source.sql, schema=schema, dialect="duckdb", trim_selects=False, copy=False)
        except (sqlglot.errors.SqlglotError, RecursionError, ValueError, IndexError):
            return {}
        traced = {}
        for column, node in nodes.items():
            leaves = [leaf for leaf in node.walk() if not leaf.downstream]
            if not any(isinstance(leaf.expression, exp.Placeholder) for leaf in leaves):
                traced[column] = {
                    (f"{leaf.expression.db}.{leaf.expression.name}", leaf.name.rpartition(".")[2].strip('"'))
                    for leaf in leaves
                    if isinstance(leaf.expression, exp.Table) and leaf.expression.db
                }
        return traced
