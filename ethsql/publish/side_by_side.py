"""The tables of a workbook of several runs: a row for each figure, and a column for each run."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ethsql.errors import EthsqlError
from ethsql.publish.axes import Axis, Member
from ethsql.publish.extract import Extract
from ethsql.publish.layout import Layout, Table, rounding, years_that_fit
from ethsql.publish.limits import HEADINGS
from ethsql.publish.places import WHOLE
from ethsql.publish.ranges import READING, of_a_group
from ethsql.publish.sheets import Column
from ethsql.publish.wording import explained, year_spans

Axes = Mapping[str, Axis]
_MOST_ROWS = 200_000


class SideBySide:
    """The first run is the main one, whose ranges stand beside the others."""

    def __init__(self, runs: Sequence[Extract], layout: Layout) -> None:
        self._runs, self._layout = runs, layout
        first = runs[0]
        for run in (run for run in runs if run.classification != first.classification):
            raise EthsqlError(
                f"runs '{first.name}' and '{run.name}' have different ethnic groups, those of"
                f" '{first.classification}' and '{run.classification}'. Give them the same with"
                " --classification, such as --classification broad."
            )

    def tables(self) -> list[Table]:
        def groups(run: Extract) -> Axes:
            return {"ethnic_group": [run.all_groups, *run.groups]}

        def everywhere(run: Extract) -> Axes:
            return {"area": run.chosen_places(run.places.members), "year": run.year_axis}

        def widest(run: Extract) -> Axes:
            return {"area": run.chosen_places([run.places.whole]), "year": run.year_axis}

        def ages(run: Extract) -> Axes:
            return {"age": run.ages.bands(run.choices.ages or "broad")}

        def sexes(run: Extract) -> Axes:
            return {"sex": [run.persons, *run.sexes], "age": [run.ages.everyone, *run.ages.bands("5")]}

        last = [year for year in self._runs[0].years if all(year in run.years for run in self._runs)][-1:]
        last = last or self._runs[0].years[-1:]

        def at_the_end(run: Extract) -> Axes:
            return {
                "area": [run.places.whole],
                "year": run.axis_of([year for year in last if year in run.years]),
            }

        tables = [
            self._population("Summary", "ethnic group", at_the_end, groups),
            self._population("Groups", "ethnic group", everywhere, groups),
        ]
        if any(run.ages.limits for run in self._runs):
            tables.append(self._population("Ages", "age and ethnic group", everywhere, ages, groups))
            tables.append(
                self._population("Sex_and_age", "sex, age group and ethnic group", widest, sexes, groups)
            )
        return [*tables, self._components(widest, groups)]

    def _population(self, code: str, by: str, *parts: Callable[[Extract], Axes]) -> Table:
        layout, first = self._layout, self._runs[0]
        rows, own, remarks = self._shared(parts)
        ranged = bool(layout.limits and layout.limits.can_give(own[0]))
        cells = [layout.cells(first, own[0], ranged=ranged)] + [
            run.population(**axes) if axes else "" for run, axes in zip(self._runs[1:], own[1:], strict=True)
        ]
        # The first run's unit serves the whole row, or rounding could put two runs in the wrong order.
        figures = self._by_run("max(unit)")
        for name, heading in HEADINGS.items() if ranged else ():
            limit = layout.published(f"sum({name}) filter (where run = 0)", "max(unit)")
            figures[Column(f"{heading} of {first.name}", layout.style)] = of_a_group(limit)
        title = f"{first.whose} by {by} under each run, {self._when(rows)}"
        return layout.table(code, title, rows, _stacked(cells), figures, [*[READING] * ranged, *remarks])

    def _components(self, *parts: Callable[[Extract], Axes]) -> Table:
        title = "Components of population change by ethnic group under each run"
        if not any(run.components for run in self._runs):
            return Table(
                "Components", title, absent_because="there are no components of change in these years"
            )
        rows, own, remarks = self._shared([*parts, lambda run: {"component": run.components}])
        cells = [run.flows(**axes) if axes else "" for run, axes in zip(self._runs, own, strict=True)]
        remarks = [
            "Each is the change since the previous mid-year. People who die or leave are negative.",
            *explained(rows["component"]),
            *remarks,
        ]
        table = self._layout.table("Components", title, rows, _stacked(cells), self._by_run(), remarks)
        return replace(table, rounding=rounding(self._layout.unit))

    def _by_run(self, unit: str = "") -> dict[Column, str]:
        return {
            Column(run.name, self._layout.style): self._layout.published(
                f"sum(persons) filter (where run = {number})", unit
            )
            for number, run in enumerate(self._runs)
        }

    def _shared(self, parts: Sequence[Callable[[Extract], Axes]]) -> tuple[Axes, list[Axes], list[str]]:
        """The rows of all the runs, and each run's own axes in their order. A run with none has no axes."""
        given = [{name: axis for part in parts for name, axis in part(run).items()} for run in self._runs]
        rows = {name: _union([axes[name] for axes in given]) for name in given[0]}
        rows["year"] = sorted(rows["year"], key=lambda year: year.code)
        a_year = math.prod(len(axis) for name, axis in rows.items() if name != "year")
        rows["year"], remarks = years_that_fit(self._runs[0], rows["year"], a_year, _MOST_ROWS)
        own: list[Axes] = []
        for axes in given:
            placed = {name: _in_order_of(rows[name], axes[name]) for name in rows}
            own.append(placed if all(any(each.parts for each in axis) for axis in placed.values()) else {})
        return rows, own, remarks

    def _when(self, rows: Axes) -> str:
        return year_spans((int(year.code) for year in rows["year"]), self._runs[0].year_prefix)


def _key(each: Member) -> tuple[object, ...]:
    """Alike in two runs only for the same thing. "All areas" may not be, and a year is whatever its basis."""
    is_year = each.kind in ("Estimate", "Projection")
    return (
        each.code,
        each.name,
        "" if is_year else each.kind,
        frozenset(each.parts if each.kind == WHOLE else ()),
    )


def _union(axes: Sequence[Axis]) -> Axis:
    found: dict[tuple[object, ...], Member] = {}
    for each in (each for axis in axes for each in axis):
        if _key(each) not in found or each.kind == "Projection":
            found[_key(each)] = each
    return list(found.values())


def _in_order_of(shared: Axis, own: Axis) -> Axis:
    held = {_key(each): each for each in own}
    return [held.get(_key(each), replace(each, parts={})) for each in shared]


def _stacked(cells: Sequence[str]) -> str:
    return " union all by name ".join(
        f"select *, {number} as run from ({sql})" for number, sql in enumerate(cells) if sql
    )
