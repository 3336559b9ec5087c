"""Keeps each year of a run in the cache, so that a variant or a longer run goes on from those it shares.

A year's key is last year's, with this year's SQL and the rows that it reads of the tables that are made once.
Files of checks and notes are no part of it: they run in every year, so the tables that they read are kept.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from uuid import uuid4

from ethsql.models.model import Model
from ethsql.models.plan import Plan
from ethsql.run.log import Log
from ethsql.run.results import COMPONENTS
from ethsql.run.speed import copies
from ethsql.run.speed.reuse import Reuse, Work
from ethsql.run.speed.taking import Taking
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache


@dataclass
class Year:
    """One that is being built fills in its entry as its tasks end."""

    key: str
    is_restored: bool = False
    logs: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, copies.Copy | None] = field(default_factory=dict)

    def do(self, task: str, work: Work) -> Log:
        if self.is_restored:
            return Log.reused(self.logs[task])
        log = work()
        self.logs[task] = log.as_data()
        return log


class Years:
    """Made once all the tables that are made once are there."""

    def __init__(self, plan: Plan, workspace: Workspace, cache: Cache, reuse: Reuse, taking: Taking) -> None:
        self._plan, self._workspace, self._cache, self._taking = plan, workspace, cache, taking
        self._reuse, names = reuse, [name for step in plan.yearly for name in step.models]
        self._yearly = {*names, *(f"previous.{name.partition('.')[2]}" for name in names)}
        run = plan.library.run
        seeds = [reuse.digests[str(plan.library.model(name).header.seed)].whole for name in plan.carried]
        self.keys = {run.base_year: reuse.key(run.base_year, plan.carried, seeds)}
        for view in {
            mention.table
            for year in run.years
            for model in self._models(year)
            for mention in model.source.mentions
            if mention.years_at
            and mention.table in reuse.digests
            and reuse.digests[mention.table].has_rows is None
        }:
            reuse.look_into(view)
        for year in run.years:
            facts = {model.name: self._facts(model) for model in self._models(year)}
            self.keys[year] = reuse.key(self.keys[year - 1], sorted(facts.items()))

    def kept(self, year: int) -> dict[str, str]:
        """The table of each model that anything reads once the year's models are done."""
        plan, models = self._plan, self._models(year)
        wanted = plan.idle.union(plan.carried, *plan.watchers.values())
        carried = set(plan.carried) - plan.idle
        tables = {
            model.name: f"{model.name}__{year}" if model.name in carried else model.name
            for model in models
            if model.name in wanted or model.header.stored_as
        }
        has_components = any(model.components for model in models if model.name not in plan.idle)
        return tables | ({COMPONENTS: f"{COMPONENTS}__{year}"} if has_components else {})

    def open(self, year: int, settle: Callable[[], object]) -> Year:
        """Puts the year's tables in place if the cache has them all. `settle` waits for the tasks so far."""
        if (entry := self._cache.read(self.keys[year])) and self.kept(year).keys() <= entry["tables"].keys():
            settle()
            if all(
                self._restore(name, table, entry["tables"], year) for name, table in self.kept(year).items()
            ):
                return Year(self.keys[year], True, entry["logs"])
        return Year(self.keys[year])

    def save(self, year: Year, name: str, table: str) -> None:
        """A carried model that lies beside the table from which it takes columns needs only its own."""
        own = self._taking.in_step(table) if table != name else None
        copy = self._cache.has_room and copies.save(self._workspace, self._cache, own or table, name)
        year.tables[name] = copy | {"takes": bool(own)} if copy else None

    def close(self, year: Year) -> None:
        """After all its checks have passed."""
        if all(year.tables.values()):
            self._cache.write(year.key, {"tables": year.tables, "logs": year.logs})

    def _restore(self, name: str, table: str, kept: Mapping[str, copies.Copy], year: int) -> bool:
        fill: Callable[[str], object] = partial(self._workspace.fill, table)
        if kept[name]["takes"] and (takes := (model := self._plan.library.model(name, year)).header.takes):
            fill = partial(self._taking.build, table, model=model, takes=takes, is_by_grain=True)
        is_restored = copies.restore(self._workspace, self._cache, kept[name], name, fill)
        if is_restored and name not in (table, COMPONENTS):
            self._workspace.alias(name, table)
        return is_restored

    def _models(self, year: int) -> list[Model]:
        """Those that are left empty are made only in the first year."""
        is_first = year == self._plan.library.run.base_year + 1
        steps = (
            step for step in self._plan.yearly if is_first or not self._plan.idle.issuperset(step.models)
        )
        return [self._plan.library.model(name, year) for step in steps for name in step.models]

    def _facts(self, model: Model) -> object:
        digests, header, yearly = self._reuse.digests, model.header, self._yearly
        queries = [*model.grain_checks, *model.checks, *model.until, *model.notes, *model.components]
        return (
            model.name in self._plan.idle,
            digests.behind([model.source, *(query.source for query in queries)], apart_from=yearly),
            [digests.whether_any_rows(name) for name in header.needs_rows_in if name not in yearly],
            header.seed and header.seed not in yearly and digests[header.seed].whole,
            # The type that it makes would be missing from a year that was restored.
            bool(header.defines) and uuid4(),
        )
