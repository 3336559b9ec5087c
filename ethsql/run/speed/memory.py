"""Puts the cache, if there is one, between a run's tasks and their work."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any
from uuid import uuid4

from ethsql.models.model import Model, Query
from ethsql.models.plan import Plan
from ethsql.models.source import Source
from ethsql.project.catalogue import WATCHERS
from ethsql.run.speed.reuse import Reuse, Work
from ethsql.run.speed.taking import Taking
from ethsql.run.speed.years import Year, Years
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache, key_of
from ethsql.warehouse.sql import records

# Runs share a stored part if they share all its years. With fewer to a part, the public views bind slowly.
_YEARS_IN_A_PART = 4


class Memory:
    def __init__(self, plan: Plan, workspace: Workspace, cache: Cache | None, taking: Taking) -> None:
        self._plan, self._workspace, self._cache, self._taking = plan, workspace, cache, taking
        self._reuse = Reuse(workspace, cache, plan) if cache else None
        self._years: Years | None = None
        self._year = Year("")
        self._unshared = uuid4().hex

    @property
    def is_restored(self) -> bool:
        return self._year.is_restored

    def start_the_years(self, settle: Callable[[], object]) -> None:
        """`settle` waits for the tasks so far."""
        if self._cache and self._reuse:
            settle()
            self._reuse.finish()
            self._years = Years(self._plan, self._workspace, self._cache, self._reuse, self._taking)

    def start_year(self, year: int, settle: Callable[[], object]) -> None:
        self._year = self._years.open(year, settle) if self._years else Year("")

    def build(self, models: Sequence[Model], year: int | None, work: Work) -> Work:
        if year:
            return partial(self._year.do, f"build {models[-1].name}", work)
        return partial(self._reuse.build, models, work) if self._reuse else work

    def inspect(self, model: Model, queries: Sequence[Query], year: int | None, work: Work) -> Work:
        if year:
            return work if model.schema in WATCHERS else partial(self._year.do, f"check {model.name}", work)
        return partial(self._reuse.inspect, model, queries, work) if self._reuse else work

    def records(self, sql: str) -> list[dict[str, Any]]:
        if self._reuse:
            return self._reuse.records(Source(Path(), sql, sql))
        return records(self._workspace.connection, sql)

    def saving(self, year: int) -> Iterator[tuple[Callable[[], None], str]]:
        """The work that puts each of the year's tables in the cache, with that table."""
        if self._years and self._keeps_this_year:
            for name, table in self._years.kept(year).items():
                yield partial(self._years.save, self._year, name, table), table

    def closing(self) -> Callable[[], None]:
        return (
            partial(self._years.close, self._year) if self._years and self._keeps_this_year else lambda: None
        )

    def part(self, name: str, year: int | None) -> str:
        """The key of the stored part that takes the model's rows, once they are built."""
        if not (self._cache and self._reuse):
            return self._unshared
        if not (year and self._years):
            return key_of(self._cache.edition, self._reuse.digests[name].whole)
        run = self._plan.library.run
        last = year + _YEARS_IN_A_PART - 1 - (year - run.base_year) % _YEARS_IN_A_PART
        return self._years.keys[min(last, run.end_year)]

    @property
    def _keeps_this_year(self) -> bool:
        """No run shares a year with a replicate."""
        return not (self.is_restored or self._plan.library.run.settings.get("replicate"))
