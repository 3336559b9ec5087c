"""Makes `results.population` and `results.components` from a method's models, and hands on what is stored."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import Query
from ethsql.models.plan import RESULTS, Plan
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import key_of
from ethsql.warehouse.sql import column, literal

POPULATION, COMPONENTS = RESULTS
KEYS = ("area", "ethnic_group", "sex", "age")
_TYPED_COLUMNS = "area, ethnic_group, sex, age::integer as age, persons::double as persons"
RESIDENTS = "Residents at each mid-year, unrounded"

# Takes a public table's name, a query for its new rows, its comment, and a key of the part that they join.
Store = Callable[[str, str, str, str], None]
# The same, where the query has a column for each of the years that come in place of the key.
StoreYears = Callable[[str, str, str, Sequence[int]], None]


@dataclass
class Results:
    """A `year` of None stands for all years together, in a table that has that column."""

    plan: Plan
    workspace: Workspace
    keep: Store

    def show_population(self, table: str, year: int | None, earlier: str | None) -> None:
        """In the workspace, `results.population` holds this year and any `earlier` table's year before."""
        present = self.workspace.connection.table(table).columns
        if missing := [
            name for name in (*["year"] * (year is None), *KEYS, "persons") if name not in present
        ]:
            place = self.plan.library.model(self.plan.population).source.place()
            lacking = self.plan.population if earlier or year is None else "its seed"
            raise EthsqlError(f"{place}: {lacking} needs the columns {', '.join(missing)}.")
        rows = _population(table, year)
        if year is not None and earlier:
            rows += f" union all {_population(earlier, year - 1)}"
        self._show(POPULATION, rows)

    def store_population(self, table: str, year: int | None, key: str) -> None:
        self.store(POPULATION, _population(table, year), RESIDENTS, key)

    def sum_components(self, components: Sequence[Query], table: str) -> None:
        try:
            self.workspace.fill(table, " union all ".join(f"({each.source.sql}\n)" for each in components))
        except duckdb.Error:
            # One statement is quicker, but only one at a time can tell which is at fault.
            for component in components:
                with self.workspace.blamed_on(component.source):
                    self.workspace.fill(table, component.source.sql)
            raise

    def show_components(self, table: str) -> None:
        """In the workspace, `results.components` holds one year."""
        self._show(COMPONENTS, f"from {table}")

    def store_components(self, table: str, key: str) -> None:
        self.store(COMPONENTS, f"from {table}", "Signed changes in the twelve months to mid-year", key)

    def store(self, name: str, query: str, comment: str, key: str) -> None:
        if name.startswith("results."):
            query, key = self.inside(query), key_of(key, self._outside)
        self.keep(name, query, comment, key)

    def inside(self, query: str) -> str:
        """An outside zone is modelled and checked like any area, but is no part of the results."""
        if self._outside and "area" in self.workspace.connection.sql(query).columns:
            return f"select * from ({query}) where area::varchar not in ({self._outside})"
        return query

    @cached_property
    def _outside(self) -> str:
        areas = self.workspace.defined_by("area")
        if not areas or "outside" not in self.workspace.connection.table(areas).columns:
            return ""
        return ", ".join(
            map(
                literal,
                column(self.workspace.connection, f"select area from {areas} where outside order by 1"),
            )
        )

    def _show(self, name: str, query: str) -> None:
        self.workspace.show(name, f"select {literal(self.plan.library.run.name)} as run, * from ({query})")


def _population(table: str, year: int | None) -> str:
    return f"select {'year::integer' if year is None else year} as year, {_TYPED_COLUMNS} from {table}"
