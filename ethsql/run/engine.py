"""The loop over years. Each piece of work goes on an agenda, with the tables that it reads and writes."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import count

from ethsql.models.model import ONCE, Model
from ethsql.models.plan import Plan, Step
from ethsql.run import tasks
from ethsql.run.agenda import Agenda
from ethsql.run.log import Log
from ethsql.run.results import COMPONENTS, POPULATION, Results, Store, StoreYears
from ethsql.run.workspace import Workspace
from ethsql.warehouse.sql import column, scalar

# Takes what is about to run, the steps done, and the steps in all.
Progress = Callable[[str, int, int], None]

# Every task reads this as it would a table, so one that writes it runs alone.
_EVERYTHING = "everything"
# The same, except that storing may go on beside it.
_SETTINGS = "settings"
_YEARS_BETWEEN_TIDYING = 8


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

    def __post_init__(self) -> None:
        self._results = Results(self.plan, self.workspace, self.store)
        self._agenda = Agenda[Log | None](self.workspace.lanes, self.workspace.enter)
        self._ready: set[str] = set()
        self._watched: set[str] = set()
        self._dropped: set[str] = set()
        # A carried model has a table for each year, so one year may start while the last is being stored.
        self._latest: dict[str, str] = {}
        self._unstored_components: list[str] = []
        self._unstored_years: dict[int, str] = {}
        self._steps_done = count()

    def run(self, years: Iterable[int] | None = None) -> None:
        with self._agenda:
            self._watch(None)
            for done, step in enumerate(self.plan.once, start=1):
                self._take(step, None)
                self._drop_what_is_spent(to_come=self.plan.once[done:] + self.plan.yearly)
            if self.plan.steps_through_years:
                self._step_through(self.plan.library.run.years if years is None else years)
            else:
                self._take_all_years_together()
            for log in filter(None, self._agenda.finish()):
                self.log.extend(log)

    def classification(self) -> str:
        """That of the model which defines the groups."""
        groups = self.workspace.defined_by("ethnic_group")
        if not groups or "classification" not in self.workspace.connection.table(groups).columns:
            return "unnamed"
        return str(scalar(self.workspace.connection, f"select min(classification) from {groups}"))

    def _take_all_years_together(self) -> None:
        for step in self.plan.yearly:
            self._take(step, None)
        self._publish_population(self.plan.population, None)
        self._agenda.finish()
        watched = set(self._watched)
        years = column(self.workspace.connection, f"select distinct year from {POPULATION} order by 1")
        for year in years or [None]:
            self._watched = set(watched)
            self._watch(year)

    def _step_through(self, years: Iterable[int]) -> None:
        library, once, population = self.plan.library, set(self._ready), self.plan.population
        self._latest = {name: str(library.model(name).header.seed) for name in self.plan.carried}
        seed, tuning = str(library.model(population).header.seed), self.workspace.tuning
        self._add(partial(tuning.suit, seed), [seed], writes=[_SETTINGS])
        takes = any(library.model(name).header.takes for step in self.plan.yearly for name in step.models)
        if takes:
            self._add(tuning.join_as_written, writes=[_SETTINGS])
        self._look_back()
        self._publish_population(seed, library.run.base_year)
        self._watch(library.run.base_year)

        spent: set[str] = set()
        for done, year in enumerate(years, start=1):
            if done > 1:
                self._look_back()
            last_year = dict(self._latest)
            self._ready = set(once)
            self._watched = {name for name, waits in self.plan.watchers.items() if waits <= once}
            for step in self.plan.yearly:
                self._take(step, year)
            # Here little else is waiting, so little is lost by running alone.
            if done == 1 or done % _YEARS_BETWEEN_TIDYING == 0:
                self._add(self.tidy, writes=[_EVERYTHING])
                if takes:
                    self._add(tuning.rest_idle_threads, writes=[_EVERYTHING])
            if done % _YEARS_BETWEEN_TIDYING == 0:
                spent |= self._store_backlog()
            self._drop(spent - {*self._unstored_years.values()})
            spent = {*spent, *last_year.values()} - self._dropped - once
            earlier = last_year.get(population, "previous.population")
            self._publish_population(self._latest.get(population, population), year, earlier)
            self._publish_components(year)
            self._watch(year)
        self._store_backlog()

    def _look_back(self) -> None:
        for name, table in self._latest.items():
            view = f"previous.{name.partition('.')[2]}"
            show = partial(self.workspace.alias, view, table)
            self._add(show, [table], [view], behind={view: [table]}, leads=True)

    def _take(self, step: Step, year: int | None) -> None:
        models = [self.plan.library.model(name, year) for name in step.models]
        head = models[-1]
        kept_as = {name: f"{name}__{year}" for name in step.models if year and name in self._latest}
        self._latest |= kept_as
        sources = [model.source for model in models] + [test.source for test in head.until]
        reads = {table for source in sources for table in source.tables()}
        writes = {*step.models, *kept_as.values()}
        if head.header.iterate:
            reads.add(str(head.header.seed))
            writes.add(f"previous.{head.table}")
        if any(model.header.defines for model in models):
            writes.add(_EVERYTHING)

        def build() -> Log:
            years = len(self.plan.library.run.years) if self.plan.steps_through_years else 1
            steps = len(self.plan.once) + len(self.plan.yearly) * years
            self.progress(f"{year or 'base'} {step.model}", next(self._steps_done), steps)
            return tasks.build(self.workspace, models, year, kept_as)

        behind = {model.name: set(model.behind) for model in models}
        for name, table in kept_as.items():
            behind[name].add(table)
        self._add(build, reads, writes, behind=behind, leads=True)
        for model in models:
            self._inspect(model, year)
            if model.header.stored_as or (model.schema in ONCE and not model.header.is_view):
                rows = f"select {f'{year} as year, ' if year else ''}* from {model.name}"
                name = model.header.stored_as or model.name
                self._store(name, partial(self._results.store, name, rows, model.header.purpose), model.name)
            self._ready.add(model.name)
        self._watch(year)

    def _inspect(self, model: Model, year: int | None) -> None:
        with_grain = bool(model.grain_checks) and year in (None, self.plan.library.run.base_year + 1)
        if with_grain or model.checks or model.notes:
            reads = {table for query in model.checks + model.notes for table in query.source.tables()}
            self._add(partial(tasks.inspect, self.workspace, model, year, with_grain), {model.name, *reads})

    def _watch(self, year: int | None) -> None:
        """Runs each check or note file as soon as its tables are there, so a fault is met at its cause."""
        for name, waits in self.plan.watchers.items():
            if name not in self._watched and waits <= self._ready:
                self._watched.add(name)
                self._inspect(self.plan.library.model(name, year or self.plan.library.run.base_year), year)

    def _publish_population(self, table: str, year: int | None, earlier: str | None = None) -> None:
        tables = [table, earlier or table]
        show = partial(self._results.show_population, table, year, earlier)
        self._add(show, tables, [POPULATION], behind={POPULATION: tables})
        if year is not None and self.store_years and self._results.years_share_codes:
            self._unstored_years[year] = table
        else:
            self._store(POPULATION, partial(self._results.store_population, table, year), table)
        self._ready.add(POPULATION)

    def _publish_components(self, year: int) -> None:
        models = [self.plan.library.model(name, year) for step in self.plan.yearly for name in step.models]
        if components := [component for model in models for component in model.components]:
            reads = {table for component in components for table in component.source.tables()}
            table = f"{COMPONENTS}__{year}"
            show = partial(self._results.show_components, components, table)
            self._add(show, reads, [COMPONENTS, table], behind={COMPONENTS: [table]})
            self._unstored_components.append(table)
            self._ready.add(COMPONENTS)

    def _store_backlog(self) -> set[str]:
        """Several years at once, since DuckDB writes a small insert twice. Gives the tables of components."""
        years, self._unstored_years = self._unstored_years, {}
        if years and self.store_years:
            self._store(
                POPULATION, partial(self._results.store_years, years, self.store_years), *years.values()
            )
        tables, self._unstored_components = self._unstored_components, []
        if tables:
            self._store(COMPONENTS, partial(self._results.store_components, tables), *tables)
        return set(tables)

    def _store(self, name: str, work: Callable[[], None], *tables: str) -> None:
        self._agenda.add(work, [_EVERYTHING, *tables], [f"stored {name}"])

    def _drop_what_is_spent(self, to_come: list[Step]) -> None:
        """DuckDB is much quicker with memory to spare. A rehearsal keeps its tables, for their columns."""
        if self.workspace.dry:
            return
        waiting = self.plan.watchers.keys() - self._watched
        wanted = self.plan.read_by([*(name for step in to_come for name in step.models), *waiting])
        headers = {
            name: self.plan.library.model(name).header for name in self._ready - self._dropped - wanted
        }
        self._drop({name for name, header in headers.items() if not (header.is_view or header.defines)})

    def _drop(self, tables: Collection[str]) -> None:
        self._dropped.update(tables)
        for table in sorted(tables):
            self._add(partial(self.workspace.drop, table), writes=[table])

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
