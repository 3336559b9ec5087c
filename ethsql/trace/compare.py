"""How two runs or projections differ, where, and from when."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ethsql.errors import EthsqlError
from ethsql.project.config import Project
from ethsql.trace.alignment import ALL, Alignment, align
from ethsql.trace.as_run import cautions
from ethsql.trace.causes import causes
from ethsql.trace.choice import choose_areas, choose_groups, group_names, labelled
from ethsql.trace.document import Document
from ethsql.trace.parts import Section, Table, figure
from ethsql.trace.sides import Side, side_named
from ethsql.warehouse.names import area_names
from ethsql.warehouse.sql import Connection, literal, scalar

# Stored counts within this many persons are the same.
IDENTICAL = 1e-6
_CELL = ["area", "ethnic_group", "sex", "age"]
_AGE_BAND = 10


def compare(
    connection: Connection,
    project: Project,
    first: str,
    second: str,
    area: str | None = None,
    group: str | None = None,
    year: int | None = None,
    top: int = 10,
) -> Document:
    sides = (side_named(connection, project, first, "a"), side_named(connection, project, second, "b"))
    shared = align(connection, *sides)
    if year not in (None, *shared.years):
        raise EthsqlError(f"they share the years {_span(shared.years)}, which leave out {year}.")
    areas = choose_areas(connection, area, shared.codes("area"))
    groups = choose_groups(connection, group, shared.classification, shared.codes("ethnic_group") or [ALL])
    where = f"{areas.holds('area')} and {groups.holds('ethnic_group')}"
    pair = _Pair(connection, sides, shared, where, year or shared.years[-1], top)

    parting = pair.first_parting()
    opening = [
        f"Compared: {groups.label} in {areas.label}, {_span(shared.years)}."
        f" A difference is {sides[1].name} minus {sides[0].name}.",
        f"They first part in {parting[0]}, by up to {figure(parting[1])} people in one cell."
        if parting
        else f"They never part: every cell is the same, within {IDENTICAL:f} of a person.",
        *shared.remarks,
    ]
    runs = [side.stored for side in sides if side.stored]
    sections = [
        Section("In short", [*opening]),
        *(causes(connection, *runs) if len(runs) == 2 else []),
        *(pair.differences() if parting else []),
    ]
    warnings = dict.fromkeys(text for run in runs for text in cautions(connection, project, run))
    return Document(f"{sides[0].name} and {sides[1].name} compared", list(warnings), sections)


@dataclass(frozen=True)
class _Pair:
    connection: Connection
    sides: tuple[Side, Side]
    shared: Alignment
    where: str
    year: int
    top: int

    def first_parting(self) -> tuple[int, float] | None:
        """A year at a time, since all the cells of a long run would not fit in memory."""
        for year in self.shared.years:
            cells = self._sums(self._cells(f"year = {year}"), ", ".join(_CELL))
            if (gap := scalar(self.connection, f"select max(abs(b - a)) from ({cells})") or 0) > IDENTICAL:
                return year, gap
        return None

    def differences(self) -> list[Section]:
        years = f"year in ({', '.join(map(str, self.shared.years))})"
        totals = self._sums(self._cells(years), "year, area, ethnic_group")
        self.connection.execute(f"create or replace temporary table totals as {totals}")
        areas, groups = area_names(self.connection), group_names(self.connection, self.shared.classification)
        now, has = f"from totals where year = {self.year}", self.shared.recodes[0].keys()
        sections = [self._section("By year", "from totals", ["year"], str, in_order=True)]
        if "ethnic_group" in has:
            sections.append(
                self._section(
                    f"By group, {self.year}", now, ["ethnic_group"], lambda code: labelled(code, groups)
                )
            )
        sections.append(
            self._section(f"By area, {self.year}", now, ["area"], lambda code: labelled(code, areas))
        )
        if "ethnic_group" in has:
            heading = f"By area and group, {self.year}"
            sections.append(
                self._section(
                    heading,
                    now,
                    ["area", "ethnic_group"],
                    lambda area, group: f"{areas.get(area, area)}: {group}",
                )
            )
        if "age" in has:
            sections.append(self._by_age())
        return sections + self._by_component()

    def _by_age(self) -> Section:
        ages = self.shared.codes("age")
        starts = [age for age in ages if age % _AGE_BAND == 0] if len(ages) > 2 * _AGE_BAND else ages
        names = {start: f"{start} to {end - 1}" for start, end in pairwise(starts)}
        cells = self._sums(self._cells(f"year = {self.year}"), "area, ethnic_group, age")
        banded = (
            f"select * replace (list_max(list_filter({starts}, lambda s: s <= age)) as age) from ({cells})"
        )
        return self._section(
            f"By age, {self.year}",
            banded,
            ["age"],
            lambda age: names.get(age, f"{age} and over"),
            in_order=True,
        )

    def _by_component(self) -> list[Section]:
        first = self.shared.years[0] + 1
        rows = f"from results.components where year between {first} and {self.year} and run = "
        queries = [rows + literal(side.name) for side in self.sides if side.stored]
        if len(queries) < 2 or not all(
            scalar(self.connection, f"select exists ({query})") for query in queries
        ):
            return []
        sums = self._sums(self._stacked(queries, _CELL[:2]), "area, ethnic_group, component")
        heading = f"By component, summed over {_span([first, self.year])}"
        return [self._section(heading, sums, ["component"], str, everything=True)]

    def _section(
        self,
        heading: str,
        rows: str,
        keys: list[str],
        name: Callable[..., str],
        in_order: bool = False,
        everything: bool = False,
    ) -> Section:
        """`rows` are by area and group, so that differences which cancel in a total still show."""
        by = ", ".join(keys)
        found = self.connection.execute(f"""
            select [{by}], sum(a), sum(b), sum(b - a), 100 * sum(b - a) / nullif(abs(round(sum(a), 6)), 0),
                sum(abs(b - a)) as gross
            from ({rows}) group by {by} order by {"" if in_order else "round(gross, 6) desc, "}{by}
        """).fetchall()
        shown = found if in_order or everything else found[: self.top]
        header = (" and ".join(keys).replace("ethnic_", ""), *(side.name for side in self.sides))
        table = [(name(*codes), *figures) for codes, *figures in shown]
        parts: list[Any] = [
            Table((*header, "difference", "%", "gross"), table, decimals=1, bars="difference")
        ]
        if keys == ["year"]:
            parts.append("Gross adds the differences in each area and group without their signs.")
        parts += [f"These are the {len(shown)} largest of {len(found):,}, by gross."] * (
            len(shown) < len(found)
        )
        return Section(heading, parts)

    def _cells(self, years: str) -> str:
        return self._stacked([f"from ({side.cells}) where {years}" for side in self.sides], _CELL)

    def _stacked(self, queries: list[str], keys: list[str]) -> str:
        parts = (
            f"select *, {side} as side from ({self.shared.recoded(side, query, keys)})"
            for side, query in enumerate(queries)
        )
        return " union all ".join(parts)

    def _sums(self, stacked: str, by: str) -> str:
        sums = "sum(if(side = 0, persons, 0)) as a, sum(if(side = 1, persons, 0)) as b"
        return f"select {by}, {sums} from ({stacked}) where {self.where} group by all"


def _span(years: list[int]) -> str:
    return f"{years[0]} to {years[-1]}" if years[0] != years[-1] else str(years[0])
