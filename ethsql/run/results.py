"""Makes `results.population` and `results.components` from a method's models, and hands on what is stored."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.model import Query
from ethsql.models.plan import RESULTS, Plan
from ethsql.run.workspace import Workspace
from ethsql.warehouse.run_tables import STRATUM
from ethsql.warehouse.sql import column, literal, scalar

POPULATION, COMPONENTS = RESULTS
_KEYS = ("area", "ethnic_group", "sex", "age")
_TYPED_COLUMNS = "area, ethnic_group, sex, age::integer as age, persons::double as persons"


class Store(Protocol):
    def __call__(self, name: str, query: str, comment: str, /, strata: str = "") -> None:
        """Takes a public table's new rows. `strata` is a query for the codes of each `stratum`."""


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
            name for name in (*["year"] * (year is None), *_KEYS, "persons") if name not in present
        ]:
            place = self.plan.library.model(self.plan.population).source.place()
            lacking = self.plan.population if earlier or year is None else "its seed"
            raise EthsqlError(f"{place}: {lacking} needs the columns {', '.join(missing)}.")
        rows = _population(table, year)
        if year is not None and earlier:
            rows += f" union all {_population(earlier, year - 1)}"
        self._show(POPULATION, rows)

    def store_population(self, table: str, year: int | None) -> None:
        comment = "Residents at each mid-year, unrounded"
        if self._stratum:
            rows = self._inside(_population(table, year, self._stratum))
            self.keep(POPULATION, rows, comment, strata=self._strata(self._stratum))
        else:
            self.store(POPULATION, _population(table, year), comment)

    def show_components(self, components: Sequence[Query], table: str) -> None:
        """In the workspace, `results.components` holds one year, whose rows are kept in `table`."""
        try:
            self.workspace.fill(table, " union all ".join(f"({each.source.sql}\n)" for each in components))
        except duckdb.Error:
            # One statement is quicker, but only one at a time can tell which is at fault.
            for component in components:
                with self.workspace.blamed_on(component.source):
                    self.workspace.fill(table, component.source.sql)
            raise
        self._show(COMPONENTS, f"from {table}")

    def store_components(self, tables: Sequence[str]) -> None:
        rows = " union all ".join(f"select * from {table}" for table in tables)
        self.store(COMPONENTS, rows, "Signed changes in the twelve months to mid-year")

    def store(self, name: str, query: str, comment: str) -> None:
        self.keep(name, self._inside(query) if name.startswith("results.") else query, comment)

    def _inside(self, query: str) -> str:
        """An outside zone is modelled and checked like any area, but is no part of the results."""
        if self._outside and "area" in self.workspace.connection.sql(query).columns:
            return f"select * from ({query}) where area::varchar not in ({self._outside})"
        return query

    @cached_property
    def _stratum(self) -> str:
        """SQL for a number that stands for a row's area, group and sex in every year, if there is one.

        There is if the population takes its codes from its seed, by a key that counts up through the ages.
        """
        library = self.plan.library
        first, *later = (
            library.model(self.plan.population, year).header for year in (None, *library.run.years)
        )
        takes = first.takes
        if not takes or takes.table != first.seed or any(header.takes != takes for header in later):
            return ""
        seed = self.workspace.connection.table(takes.table)
        integers = {name for name, kind in zip(seed.columns, seed.types, strict=True) if kind == "INTEGER"}
        if not (set(_KEYS) <= set(takes.columns) and {takes.key, "age"} <= integers):
            return ""
        stratum = f"{takes.key} - age as {STRATUM}"
        is_a_key = f"select count(*) = count(distinct {STRATUM}) from ({self._strata(stratum)})"
        return stratum if scalar(self.workspace.connection, is_a_key) else ""

    def _strata(self, stratum: str) -> str:
        seed = self.plan.library.model(self.plan.population).header.seed
        return f"select distinct {stratum}, area, ethnic_group, sex from {seed}"

    @cached_property
    def _outside(self) -> str:
        areas = self.workspace.defined_by("area")
        if not areas or "outside" not in self.workspace.connection.table(areas).columns:
            return ""
        return ", ".join(
            map(literal, column(self.workspace.connection, f"select area from {areas} where outside"))
        )

    def _show(self, name: str, query: str) -> None:
        self.workspace.show(name, f"select {literal(self.plan.library.run.name)} as run, * from ({query})")


def _population(table: str, year: int | None, *more: str) -> str:
    columns = ", ".join([_TYPED_COLUMNS, *more])
    return f"select {'year::integer' if year is None else year} as year, {columns} from {table}"
