"""A table of a workbook: its labels, its rounding, and the SQL that gives its rows."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ethsql.publish.axes import Axis, label, nearest, rounded
from ethsql.publish.extract import Extract
from ethsql.publish.sheets import COUNT, DECIMAL, Column


@dataclass(frozen=True)
class Table:
    code: str
    title: str
    columns: Sequence[Column] = ()
    sql: str = ""
    """A figure that is not available is NULL, and one too low to show is NaN."""
    most_rows: int = 0
    remarks: Sequence[str] = ()
    absent_because: str = ""
    left_out: str = ""
    """What its writer should be told that it lacks."""
    rounding: str = ""
    """How its figures are rounded, if not as the workbook's are."""


class Layout:
    def __init__(self, extract: Extract, unit: int, *, to_range: bool = False) -> None:
        """With `to_range`, `unit` is only the finest: a figure with a wide range is rounded further."""
        self.extract, self.unit = extract, unit
        self.limits = extract.limits
        self.to_range = to_range and bool(self.limits and self.limits.has_model)
        self.style = COUNT if unit else DECIMAL

    def cells(self, extract: Extract, axes: Mapping[str, Axis], *, ranged: bool = False) -> str:
        """SQL for `persons`, the `unit` to which it is rounded, and if `ranged` its limits."""
        limits, keys = extract.limits, ("area", "year", "ethnic_group")
        whole = {name: axes[name] for name in keys}
        if limits and self.to_range and whole == axes:
            return f"select *, {limits.unit(self.unit)} as unit from ({limits.beside(axes)})"
        cells = limits.beside(axes) if limits and ranged else extract.population(**axes)
        if not (limits and self.to_range):
            return f"select *, {self.unit} as unit from ({cells})"
        # One sex or age is rounded as if it were as sure as its whole group. Its own range is seldom
        # narrower, and for every cell of a nation would take as long as the rest of the workbook.
        ends = (f"cells.persons * whole.{end} / nullif(whole.persons, 0)" for end in ("lower_80", "upper_80"))
        return f"""
            select cells.*, {limits.unit(self.unit, *ends)} as unit
            from ({cells}) as cells left join ({limits.beside(whole)}) as whole using ({", ".join(keys)})
        """

    def published(self, figure: str, unit: str = "") -> str:
        near = (
            nearest(figure, f"coalesce({unit}, {self.unit})")
            if unit and self.to_range
            else rounded(figure, self.unit)
        )
        return f"if({near} = 0 and round({figure}, 6) != 0, 'nan'::double, {near})"

    def percent(self, figure: str, lower: str, upper: str) -> str:
        """To one decimal place, or as much coarser as the range from `lower` to `upper` calls for."""
        unit = self.limits.unit(0.1, lower, upper) if self.limits and self.to_range else "0.1"
        return f"round({nearest(figure, unit)}, 1) + 0.0"

    def table(
        self,
        code: str,
        title: str,
        rows: Mapping[str, Axis],
        cells: str,
        figures: Mapping[Column, str],
        remarks: Sequence[str] = (),
    ) -> Table:
        labels = {
            column: sql for name, axis in rows.items() for column, sql in self._labels(name, axis).items()
        }
        keys = ", ".join(rows)
        columns = [*labels.items(), *figures.items()]
        sql = f"select {', '.join(sql for _, sql in columns)} from ({cells}) group by {keys} order by {keys}"
        return Table(
            code, title, [column for column, _ in columns], sql, math.prod(map(len, rows.values())), remarks
        )

    def _labels(self, name: str, axis: Axis) -> dict[Column, str]:
        codes, names = (label(name, (getattr(each, field) for each in axis)) for field in ("code", "name"))
        if name == "area":
            kinds = label(name, (self.extract.places.level(place) for place in axis))
            return {Column("Area code"): codes, Column("Area name"): names, Column("Geography"): kinds}
        if name == "year":
            basis = label(name, (year.kind for year in axis))
            return {Column("Year"): f"{codes}::integer", Column("Basis"): basis}
        if name == "ethnic_group":
            return {Column("Group code"): codes, Column("Ethnic group"): names}
        return {Column(name.capitalize()): names}


def rounding(unit: int, *, to_range: bool = False) -> str:
    if not unit:
        return "Figures are numbers of people, to four decimal places."
    further = ", or further where their range is wide" * to_range
    step = "person" if unit == 1 else f"{unit:,}"
    return f"Figures are numbers of people, rounded to the nearest {step}{further}."


def years_that_fit(extract: Extract, years: Axis, rows_a_year: int, most_rows: int) -> tuple[Axis, list[str]]:
    """For a table that nobody asked for, which must not swamp the rest. With a remark, if any is left out."""
    last_estimate = [year for year in years if year.kind == "Estimate"][-1:]
    fifths = [year for at, year in enumerate(years) if at % 5 == 0 or year in (*last_estimate, years[-1])]
    if extract.choices.years or len(years) * rows_a_year <= most_rows:
        return years, []
    ends = [year for year in years if year in (*last_estimate, years[-1])]
    kept = next((each for each in (fifths, ends) if len(each) * rows_a_year <= most_rows), years[-1:])
    return kept, ["To keep this table short, it gives only some years."] * (len(kept) < len(years))
