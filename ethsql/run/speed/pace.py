"""Does what the engine asks, with the outcome of doing it in order, but side by side and copying less."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

from ethsql.models.model import Model, Query
from ethsql.models.plan import Plan, Step
from ethsql.run import tasks
from ethsql.run.log import Log
from ethsql.run.relations import is_fixed
from ethsql.run.results import COMPONENTS, POPULATION, Results, StoreYears
from ethsql.run.speed.agenda import Agenda
from ethsql.run.speed.grain import is_surely_unique
from ethsql.run.speed.memory import Memory
from ethsql.run.speed.shared_codes import store_together, years_share_codes
from ethsql.run.speed.taking import Taking
from ethsql.run.speed.tuning import Tuning
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import Cache
from ethsql.warehouse.sql import scalar

# Every task reads this as it would a table, so one that writes it runs alone.
_EVERYTHING = "everything"
# The same, except that storing may go on beside it.
_SETTINGS = "settings"
_YEARS_BETWEEN_TIDYING = 8


class Pace:
    def __init__(
        self,
        plan: Plan,
        workspace: Workspace,
        results: Results,
        tidy: Callable[[], None],
        store_years: StoreYears | None,
        cache: Cache | None,
    ) -> None:
        self._memory = Memory(plan, workspace, cache, taking := Taking(workspace))
        self._plan, self._workspace, self._results, self._tidy = plan, workspace, results, tidy
        self._store_years = store_years if store_years and years_share_codes(plan) else None
        self._agenda = Agenda[Log | None](workspace.lanes, workspace.enter)
        self._taking, self._tuning = taking, Tuning(workspace, len(workspace.lanes))
        # A carried model has a table for each year, so one year may start while the last is being stored.
        self._latest: dict[str, str] = {}
        self._last_year: dict[str, str] = {}
        self._spent: set[str] = set()
        self._dropped: set[str] = set()
        self._unstored_years: dict[int, str] = {}
        self._years_done = 0
        self._takes = any(plan.library.model(name).header.takes for name in plan.yearly_models)

    def __enter__(self) -> None:
        self._tuning.suit_the_inputs()
        self._agenda.__enter__()

    def __exit__(self, *_: object) -> None:
        self._agenda.__exit__()

    def finish(self) -> Log:
        self._store_backlog()
        whole = Log()
        for log in filter(None, self._agenda.finish()):
            whole.extend(log)
        return whole

    def records(self, sql: str) -> list[dict[str, Any]]:
        return self._memory.records(sql)

    def start_from_the_seeds(self) -> None:
        self._latest = {name: str(self._plan.library.model(name).header.seed) for name in self._plan.carried}
        seed = self._latest.get(self._plan.population) or self._seed
        self._add(partial(self._tuning.suit, seed, self._takes), [seed], writes=[_SETTINGS])
        if self._takes:
            self._add(self._tuning.join_as_written, writes=[_SETTINGS])
        self._look_back()
        self._memory.start_the_years(self._agenda.finish)

    def start_year(self, year: int) -> None:
        if self._years_done:
            self._look_back()
        self._memory.start_year(year, self._agenda.finish)
        self._last_year = dict(self._latest)

    def end_year(self) -> None:
        """Here little else is waiting, so little is lost by running alone."""
        self._years_done += 1
        is_due = self._years_done % _YEARS_BETWEEN_TIDYING == 0
        if is_due or self._years_done == 1:
            self._add(self._tidy, writes=[_EVERYTHING])
            if self._takes:
                self._add(self._tuning.rest_idle_threads, writes=[_EVERYTHING])
        if is_due:
            self._store_backlog()
        self._drop(self._spent - {*self._unstored_years.values()})
        yearly = {table for table in self._last_year.values() if not is_fixed(table)}
        self._spent = (self._spent | yearly) - self._dropped

    def keep_year(self, year: int) -> None:
        for work, table in self._memory.saving(year):
            self._add(work, [table, _its_entry(year)])
        self._add(self._memory.closing(), writes=[_its_entry(year)])

    def build(self, models: Sequence[Model], year: int | None, report: Callable[[], None]) -> None:
        head, idle = models[-1], self._plan.idle
        carried = [model.name for model in models if year and model.name in self._latest.keys() - idle]
        kept_as = {name: f"{name}__{year}" for name in carried}
        self._latest |= kept_as
        reads = {table for source in tasks.sources(models) for table in source.tables()}
        reads |= {table for model in models for table in model.header.needs_rows_in}
        writes = {*(model.name for model in models), *kept_as.values()}
        if head.header.iterate:
            reads.add(str(head.header.seed))
            writes.add(f"previous.{head.table}")
        if any(model.header.defines for model in models):
            writes.add(_EVERYTHING)
        behind = {model.name: {*model.behind, *filter(None, [kept_as.get(model.name)])} for model in models}

        work = partial(tasks.build, self._workspace, models, year, idle, partial(self._make, kept_as))
        remembered = self._memory.build(models, year, work)

        def build() -> Log:
            report()
            return remembered()

        self._add(build, {*reads, _its_entry(year)}, writes, behind=behind, leads=True)

    def inspect(self, model: Model, year: int | None, with_grain: bool) -> None:
        if queries := model.grain_checks * with_grain + model.checks + model.notes:
            reads = {table for query in queries for table in query.source.tables()}
            work = partial(tasks.inspect, self._workspace, model, year, with_grain, is_surely_unique)
            self._add(
                self._memory.inspect(model, queries, year, work), {model.name, *reads, _its_entry(year)}
            )

    def store(self, model: Model, year: int | None) -> None:
        name = model.header.stored_as or model.name
        rows = f"select {f'{year} as year, ' if year else ''}* from {model.name}"
        store = partial(self._results.store, name, rows, model.header.purpose)
        self._store(name, lambda: store(self._memory.part(model.name, year)), model.name)

    def publish_population(self, year: int | None) -> None:
        population = self._plan.population
        table, earlier = self._latest.get(population, population), None
        if year == self._plan.library.run.base_year:
            table = self._seed
        elif year:
            earlier = self._last_year.get(population, "previous.population")
        tables = [table, earlier or table]
        show = partial(self._results.show_population, table, year, earlier)
        self._add(show, tables, [POPULATION], behind={POPULATION: tables})
        if year is not None and self._store_years:
            self._unstored_years[year] = table
        else:
            store = partial(self._results.store_population, table, year)
            self._store(POPULATION, lambda: store(self._memory.part(population, year)), table)

    def publish_components(self, components: Sequence[Query], year: int) -> None:
        reads = {table for component in components for table in component.source.tables()}
        table = f"{COMPONENTS}__{year}"
        if not self._memory.is_restored:
            self._add(partial(self._results.sum_components, components, table), reads, [table])
        show, store = self._results.show_components, self._results.store_components
        self._add(partial(show, table), [table], [COMPONENTS], behind={COMPONENTS: [table]})
        self._store(COMPONENTS, lambda: store(table, self._memory.part(COMPONENTS, year)), table)
        self._spent.add(table)

    def free(self, built: set[str], once_to_come: list[Step], watchers: Collection[str]) -> None:
        """DuckDB is much quicker with memory to spare. A rehearsal keeps its tables, for their columns."""
        if not self._workspace.dry:
            to_come = [name for step in once_to_come + self._plan.yearly for name in step.models]
            spent = built - self._dropped - self._plan.read_by([*to_come, *watchers])
            headers = {name: self._plan.library.model(name).header for name in spent}
            self._drop({name for name, header in headers.items() if not (header.is_view or header.defines)})

    @property
    def _seed(self) -> str:
        return str(self._plan.library.model(self._plan.population).header.seed)

    def _make(self, kept_as: Mapping[str, str], model: Model, is_empty: bool) -> None:
        """A table that is kept under another name outlasts the next build, and the model is a view of it."""
        workspace, name, takes = self._workspace, kept_as.get(model.name, model.name), model.header.takes
        if is_empty:
            workspace.leave_empty(model, name)
        elif takes:
            is_by_grain = takes.table in self._plan.models and (
                self._plan.library.model(takes.table).header.grain == [takes.key]
            )
            with workspace.blamed_on(model.source):
                self._taking.build(name, workspace.query(model, own_rows=True), model, takes, is_by_grain)
        elif model.header.materialized == "until_changed":
            with workspace.blamed_on(model.source):
                yearly = sorted(table for table in model.source.tables() if not is_fixed(table))
                hashes = (f"select sum(hash(each)) from {table} as each" for table in yearly)
                digests = [scalar(workspace.connection, sql) for sql in hashes]
                workspace.refill_if_changed(name, workspace.query(model), digests)
        else:
            self._tuning.notice(workspace.build(model, name))
        if name != model.name:
            workspace.alias(model.name, name)

    def _look_back(self) -> None:
        for name, table in self._latest.items():
            if not (self._years_done and name in self._plan.idle):
                view = f"previous.{name.partition('.')[2]}"
                show = partial(self._workspace.alias, view, table)
                self._add(show, [table], [view], behind={view: [table]}, leads=True)

    def _store_backlog(self) -> None:
        years, self._unstored_years = self._unstored_years, {}
        if years and self._store_years:
            store = partial(store_together, self._results, self._taking, self._seed, years, self._store_years)
            self._store(POPULATION, store, *years.values())

    def _store(self, name: str, work: Callable[[], None], *tables: str) -> None:
        self._agenda.add(work, [_EVERYTHING, *tables], [f"stored {name}"])

    def _drop(self, tables: Collection[str]) -> None:
        self._dropped.update(tables)
        for table in sorted(tables):
            self._add(partial(self._taking.drop, table), writes=[table])

    def _add(
        self,
        work: Callable[[], Log | None],
        reads: Collection[str] = (),
        writes: Collection[str] = (),
        *,
        behind: Mapping[str, Collection[str]] | None = None,
        leads: bool = False,
    ) -> None:
        self._agenda.add(work, [_EVERYTHING, _SETTINGS, *reads], writes, behind=behind, leads=leads)


def _its_entry(year: int | None) -> str:
    """A year's tasks read this, so the task that writes it to the cache waits for them all to succeed."""
    return f"the entry of {year}"
