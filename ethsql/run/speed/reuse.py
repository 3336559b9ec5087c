"""Does each task that runs once only if the cache lacks it. Its key is its SQL and the rows that it reads."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import duckdb

from ethsql.models.model import Model, Query
from ethsql.models.plan import Plan
from ethsql.models.source import Source
from ethsql.run import tasks
from ethsql.run.log import Log
from ethsql.run.speed import copies
from ethsql.run.speed.digests import Digest, Digests
from ethsql.run.speed.rounding import take_earlier_figures
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache, key_of, program
from ethsql.warehouse.sql import records

Work = Callable[[], Log]


class Reuse:
    """Its methods are called on the lanes, each once the tasks that it depends on are done."""

    def __init__(self, workspace: Workspace, cache: Cache, plan: Plan) -> None:
        self._workspace, self._cache, self._idle = workspace, cache, plan.idle
        self.digests = Digests(workspace)
        # The key of each step, in this run and in the last that differed from it only in its end year.
        run, self._keys = plan.library.run, dict[str, str]()
        self._end_year, self._family = run.end_year, self.key(run.settings | {"end_year": None})
        end_year, keys = cache.read(self._family) or (None, {})
        self._siblings_keys: dict[str, str] = {} if end_year == run.end_year else keys

    def key(self, *facts: object) -> str:
        return key_of(program(), self._cache.edition, self._workspace.codes_digest, facts)

    def build(self, models: Sequence[Model], work: Work) -> Log:
        head = models[-1]
        last_round = [f"previous.{head.table}"] * bool(head.header.iterate)
        made = [*last_round, *(model.name for model in models)]
        key = self._keys[head.name] = self.key(
            [(name, name in self._idle) for name in made],
            self.digests.behind(tasks.sources(models), apart_from=made),
            [self.digests[str(head.header.seed)].whole for _ in last_round],
            [self.digests.whether_any_rows(name) for each in models for name in each.header.needs_rows_in],
        )
        views = [model for model in models if model.header.is_view]
        # A view is as quick to make as to find, and one that defines codes makes a type as well.
        may_keep = len(views) < len(models) and not any(model.header.defines for model in models)
        if may_keep and (entry := self._cache.read(key)) and self._restore(entry["tables"]):
            log, known = Log.reused(entry["log"]), entry["digests"]
            self.digests.update({name: Digest(*digest) for name, digest in known.items()})
            for view in (view for view in views if view.name not in known):
                self._workspace.build(view, view.name)
                self.digests[view.name] = Digest(key_of(key, view.name))
            return log
        log = work()
        shown = {view.name for view in views} - self._workspace.empty.keys()
        ordered = {model.name for model in models if (model.before_taking or model.source).syntax.is_ordered}
        with self._workspace.blamed_on(head.source):
            self._follow_sibling(head.name, {*made} - ordered if may_keep else set())
            digests = {
                name: self.digests.measure(name, name in ordered) for name in made if name not in shown
            }
            self.digests.update(digests | {name: Digest(key_of(key, name)) for name in shown})
            if may_keep and self._cache.has_room:
                tables = {name: copies.save(self._workspace, self._cache, name, name) for name in digests}
                if all(tables.values()):
                    self._cache.write(key, {"tables": tables, "digests": digests, "log": log.as_data()})
        return log

    def inspect(self, model: Model, queries: Sequence[Query], work: Work) -> Log:
        """Only checks that pass are kept, since one that fails ends the work."""
        key = self.key(
            model.name,
            model.name in self._workspace.empty,
            [query.name for query in queries],
            self.digests.behind(query.source for query in queries),
        )
        if entry := self._cache.read(key):
            return Log.reused(entry)
        log = work()
        if self._cache.has_room:
            self._cache.write(key, log.as_data())
        return log

    def records(self, source: Source) -> list[dict[str, Any]]:
        if (rows := self._cache.read(key := self.key(self.digests.behind([source])))) is None:
            self._cache.write(key, rows := records(self._workspace.connection, source.sql))
        return list(rows)

    def look_into(self, view: str) -> None:
        """Finds the digest of each year's rows, which the view's SQL cannot tell."""
        digest = self.digests[view]
        if not (by_year := self._cache.read(key := self.key(digest.whole, "by year"))):
            # The rows at fault may be ones that no model reads.
            with suppress(duckdb.DataError, duckdb.InvalidInputException):
                self._cache.write(key, by_year := self.digests.measure(view).by_year)
        self.digests[view] = digest._replace(by_year=by_year)

    def finish(self) -> None:
        self._cache.write(self._family, (self._end_year, self._keys))

    def _follow_sibling(self, step: str, tables: set[str]) -> None:
        entry = step in self._siblings_keys and self._cache.read(self._siblings_keys[step])
        for name, copy in entry["tables"].items() if entry else ():
            is_plain = name in tables and self._workspace.is_table(name) and name not in self._workspace.empty
            if is_plain and "file" in copy and (earlier := copies.query_for(self._cache, copy)):
                # Its file may have just gone, or have codes that this run lacks.
                with suppress(duckdb.IOException, duckdb.ConversionException, duckdb.CatalogException):
                    take_earlier_figures(self._workspace, name, earlier)

    def _restore(self, tables: dict[str, Any]) -> bool:
        workspace = self._workspace
        return all(
            copies.restore(workspace, self._cache, copy, name, partial(workspace.fill, name))
            for name, copy in tables.items()
        )
