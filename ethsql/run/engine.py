"""The loop over years, and inside a year over the rounds of a fit."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import ONCE, Model
from ethsql.models.plan import RESULTS, Plan, Step
from ethsql.run.checks import measure, require, take_notes
from ethsql.run.log import Built, Log, Note
from ethsql.run.workspace import Workspace
from ethsql.warehouse.sql import column, literal, scalar

# Takes a public table's name, a query for its new rows, and its description.
Store = Callable[[str, str, str], None]
# Takes what is about to run, the steps done, and the steps in all.
Progress = Callable[[str, int, int], None]

_POPULATION = ("area", "ethnic_group", "sex", "age", "persons")
_POPULATION_COMMENT = "Residents at each mid-year, unrounded"


@dataclass
class Engine:
    plan: Plan
    workspace: Workspace
    store: Store = lambda *_: None
    progress: Progress = lambda *_: None
    log: Log = field(default_factory=Log)
    _ready: set[str] = field(default_factory=set)
    _watched: set[str] = field(default_factory=set)
    _steps_done: int = 0

    def run(self, years: range | None = None) -> None:
        self._watch(None)
        for step in self.plan.once:
            self._take(step, None)
        if self.plan.steps_through_years:
            self._step_through(self.plan.library.run.years if years is None else years)
        else:
            self._take_all_years_together()

    def _take_all_years_together(self) -> None:
        for step in self.plan.yearly:
            self._take(step, None)
        rows = f"select year::integer as year, {self._population_columns(self.plan.population, 'year')}"
        self._publish(RESULTS[0], f"{rows} from {self.plan.population}")
        self._store(RESULTS[0], f"{rows} from {self.plan.population}", _POPULATION_COMMENT)
        watched = set(self._watched)
        for year in column(
            self.workspace.connection, f"select distinct year from {RESULTS[0]} order by 1"
        ) or [None]:
            self._watched = set(watched)
            self._watch(year)

    def _step_through(self, years: range) -> None:
        run, once = self.plan.library.run, set(self._ready)
        for name in self.plan.carried:
            model = self.plan.library.model(name)
            self.workspace.show(f"previous.{model.table}", f"from {model.header.seed}")
        self.workspace.suit("previous.population")
        self._publish_population(run.base_year, "previous.population")
        self._watch(run.base_year)

        for position, year in enumerate(years):
            if position:
                for name in self.plan.carried:
                    self.workspace.carry(self.plan.library.model(name))
            self._ready = set(once)
            self._watched = {name for name, waits in self.plan.watchers.items() if waits <= once}
            for step in self.plan.yearly:
                self._take(step, year)
            self._publish_population(year, self.plan.population)
            self._publish_components(year)
            self._watch(year)

    def classification(self) -> str:
        """That of the model which defines the groups."""
        groups = self.workspace.defined_by("ethnic_group")
        if not groups or "classification" not in self.workspace.connection.table(groups).columns:
            return "unnamed"
        return str(scalar(self.workspace.connection, f"select min(classification) from {groups}"))

    def _take(self, step: Step, year: int | None) -> None:
        years = len(self.plan.library.run.years) if self.plan.steps_through_years else 1
        steps = len(self.plan.once) + len(self.plan.yearly) * years
        self.progress(f"{year or 'base'} {step.model}", self._steps_done, steps)
        models = [self.plan.library.model(name, year) for name in step.models]
        seconds = dict.fromkeys((model.name for model in models), 0.0)
        rounds = (
            self._iterate(models, year, seconds)
            if models[-1].header.iterate
            else self._build(models, seconds)
        )
        for model in models:
            self.log.models.append(Built(year, model.name, rounds, seconds[model.name], model.source.sql))
            self._inspect(model, year)
            if model.header.stored_as or (model.schema in ONCE and not model.header.is_view):
                rows = f"select {f'{year} as year, ' if year else ''}* from {model.name}"
                self._store(model.header.stored_as or model.name, rows, model.header.purpose)
            self._ready.add(model.name)
        self._watch(year)
        self._steps_done += 1

    def _build(self, models: list[Model], seconds: dict[str, float]) -> int:
        for model in models:
            started = time.perf_counter()
            self.workspace.build(model)
            seconds[model.name] += time.perf_counter() - started
        return 1

    def _iterate(self, models: list[Model], year: int | None, seconds: dict[str, float]) -> int:
        """A fit that runs out of rounds gives a warning. Its checks decide whether it is near enough."""
        head = models[-1]
        most = min(2, head.header.iterate) if self.workspace.dry else head.header.iterate
        for rounds in range(1, most + 1):
            self.workspace.fill(
                f"previous.{head.table}", f"from {head.name if rounds > 1 else head.header.seed}"
            )
            self._build(models, seconds)
            tests = [measure(self.workspace, head, test, year) for test in head.until]
            seconds[head.name] += sum(test.seconds for test in tests)
            if tests and all(test.passed for test in tests):
                return rounds
        for test in (test for test in tests if not test.passed):
            message = f"{head.name} stopped after {most} rounds, short of {test.name}."
            self.log.notes.append(Note(year, "warning", head.name, message, test.worst_gap))
        return most

    def _inspect(self, model: Model, year: int | None) -> None:
        first = year in (None, self.plan.library.run.base_year + 1)
        for check in model.grain_checks * first + model.checks:
            self.log.checks.append(require(self.workspace, model, check, year))
        for note in model.notes:
            self.log.notes += take_notes(self.workspace, model, note, year)

    def _watch(self, year: int | None) -> None:
        """Runs each check or note file as soon as its tables are there, so a fault is met at its cause."""
        for name, waits in self.plan.watchers.items():
            if name not in self._watched and waits <= self._ready:
                self._watched.add(name)
                self._inspect(self.plan.library.model(name, year or self.plan.library.run.base_year), year)

    def _publish_population(self, year: int, table: str) -> None:
        """In the workspace, `results.population` holds this year and the one before."""
        columns = self._population_columns(table)
        this_year = f"select {year} as year, {columns} from {table}"
        last_year = f" union all select {year - 1}, {columns} from previous.population"
        self._publish(RESULTS[0], this_year + last_year * (table == self.plan.population))
        self._store(RESULTS[0], this_year, _POPULATION_COMMENT)

    def _population_columns(self, table: str, *more: str) -> str:
        present = self.workspace.connection.table(table).columns
        if missing := [name for name in (*more, *_POPULATION) if name not in present]:
            place = self.plan.library.model(self.plan.population).source.place()
            raise EthsqlError(f"{place}: {table} needs the columns {', '.join(missing)}.")
        return "area, ethnic_group, sex, age::integer as age, persons::double as persons"

    def _publish_components(self, year: int) -> None:
        models = (self.plan.library.model(name, year) for step in self.plan.yearly for name in step.models)
        components = [component for model in models for component in model.components]
        if not components:
            return
        try:
            rows = " union all ".join(f"({component.source.sql}\n)" for component in components)
            self.workspace.fill("results.this_year", rows)
        except duckdb.Error:
            # One statement is quicker, but only one at a time can tell which is at fault.
            for component in components:
                with self.workspace.blamed_on(component.source):
                    self.workspace.fill("results.this_year", component.source.sql)
            raise
        self._publish(RESULTS[1], "from results.this_year")
        self._store(RESULTS[1], "from results.this_year", "Signed changes in the twelve months to mid-year")

    def _store(self, name: str, query: str, comment: str) -> None:
        """An outside zone is modelled and checked like any area, but is no part of the results."""
        outside = self._outside if name.startswith("results.") else ""
        if outside and "area" in self.workspace.connection.sql(query).columns:
            query = f"select * from ({query}) where area::varchar not in ({outside})"
        self.store(name, query, comment)

    @cached_property
    def _outside(self) -> str:
        areas = self.workspace.defined_by("area")
        if not areas or "outside" not in self.workspace.connection.table(areas).columns:
            return ""
        return ", ".join(
            map(literal, column(self.workspace.connection, f"select area from {areas} where outside"))
        )

    def _publish(self, name: str, query: str) -> None:
        self.workspace.show(name, f"select {literal(self.plan.library.run.name)} as run, * from ({query})")
        self._ready.add(name)
