"""The loop over years: build each model, check it, and keep the results."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from ethsql.models.model import Model
from ethsql.models.plan import Plan, Step
from ethsql.progress import Progress
from ethsql.project.catalogue import ONCE
from ethsql.run.log import Log
from ethsql.run.results import COMPONENTS, POPULATION, Results, Store, StoreYears
from ethsql.run.speed import Pace
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache
from ethsql.warehouse.sql import column, scalar


@dataclass
class Engine:
    plan: Plan
    workspace: Workspace
    store: Store = lambda *_: None
    progress: Progress = lambda *_: None
    log: Log = field(default_factory=Log)
    tidy: Callable[[], None] = lambda: None
    """Called every few years, while nothing else is running."""
    store_years: StoreYears | None = None
    """If given, it takes the population in place of `store`, where years can share their codes."""
    cache: Cache | None = None
    """If given, work that it holds is not done again."""

    def __post_init__(self) -> None:
        self._library = self.plan.library
        results = Results(self.plan, self.workspace, self.store)
        self._pace = Pace(self.plan, self.workspace, results, self.tidy, self.store_years, self.cache)
        self._ready: set[str] = set()
        self._watched: set[str] = set()
        self._steps_done = count()

    def run(self, years: Iterable[int] | None = None) -> None:
        with self._pace:
            self._watch(None)
            for done, step in enumerate(self.plan.once, start=1):
                self._take(step, None)
                self._pace.free(self._ready, self.plan.once[done:], self.plan.watchers.keys() - self._watched)
            if self.plan.steps_through_years:
                self._step_through(self._library.run.years if years is None else years)
            else:
                self._take_all_years_together()
            self.log.extend(self._pace.finish())

    def records(self, sql: str) -> list[dict[str, Any]]:
        """After the run, the rows of a small query on its tables. They may come from the cache."""
        return self._pace.records(sql)

    def classification(self) -> str:
        """That of the model which defines the groups."""
        groups = self.workspace.defined_by("ethnic_group")
        if not groups or "classification" not in self.workspace.connection.table(groups).columns:
            return "unnamed"
        return str(scalar(self.workspace.connection, f"select min(classification) from {groups}"))

    def _step_through(self, years: Iterable[int]) -> None:
        once = set(self._ready)
        self._pace.start_from_the_seeds()
        self._publish(self._library.run.base_year, [])
        for done, year in enumerate(years):
            self._pace.start_year(year)
            self._ready = once | self.plan.idle if done else set(once)
            self._watched = {name for name, waits in self.plan.watchers.items() if waits <= once}
            for step in self.plan.yearly:
                if not self._ready.issuperset(step.models):
                    self._take(step, year)
            self._pace.end_year()
            self._publish(year, [self._library.model(name, year) for name in self.plan.yearly_models])
            self._pace.keep_year(year)

    def _take_all_years_together(self) -> None:
        for step in self.plan.yearly:
            self._take(step, None)
        self._pace.publish_population(None)
        self._pace.finish()
        self._ready.add(POPULATION)
        watched = set(self._watched)
        years = column(self.workspace.connection, f"select distinct year from {POPULATION} order by 1")
        for year in years or [None]:
            self._watched = set(watched)
            self._watch(year)

    def _take(self, step: Step, year: int | None) -> None:
        models = [self._library.model(name, year) for name in step.models]
        self._pace.build(models, year, lambda: self._report(step, year))
        for model in (model for model in models if model.name not in self.plan.idle):
            self._inspect(model, year)
            if model.header.stored_as or (model.schema in ONCE and not model.header.is_view):
                self._pace.store(model, year)
        self._ready.update(step.models)
        self._watch(year)

    def _publish(self, year: int, models: list[Model]) -> None:
        self._pace.publish_population(year)
        if components := [component for model in models for component in model.components]:
            self._pace.publish_components(components, year)
            self._ready.add(COMPONENTS)
        self._ready.add(POPULATION)
        self._watch(year)

    def _watch(self, year: int | None) -> None:
        """Runs each check or note file as soon as its tables are there, so a fault is met at its cause."""
        run = self._library.run
        for name, waits in self.plan.watchers.items():
            if name not in self._watched and waits <= self._ready:
                self._watched.add(name)
                model = self._library.model(name, year or run.base_year)
                if year in (None, run.base_year + 1, run.end_year) or not year % model.header.every:
                    self._inspect(model, year)

    def _inspect(self, model: Model, year: int | None) -> None:
        self._pace.inspect(model, year, with_grain=year in (None, self._library.run.base_year + 1))

    def _report(self, step: Step, year: int | None) -> None:
        self.progress(f"{year or 'base'} {step.model}", next(self._steps_done), self._steps)

    @cached_property
    def _steps(self) -> int:
        years = len(self._library.run.years) if self.plan.steps_through_years else 1
        running = sum(each.model not in self.plan.idle for each in self.plan.yearly)
        return len(self.plan.once) + len(self.plan.yearly) + running * (years - 1)
