"""The tables of a release: EE1 to EE6 as ONS (2011) describes them, and one by single year of age."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ethsql.errors import EthsqlError
from ethsql.publish.axes import Axis, Member, label, rounded
from ethsql.publish.extract import Extract
from ethsql.publish.limits import HEADINGS, Limits
from ethsql.publish.sheets import COUNT, DECIMAL, Column

_QUINARY = "EE4"
_NO_AGES = "the figures have no ages"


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


class Release:
    def __init__(self, extract: Extract, unit: int) -> None:
        self._extract = self._pooled = extract
        self._unit = unit
        self._places = extract.chosen_places(extract.places.members)
        # EE4 and EE5 would have very small cells in each area, so by default they are for the whole.
        self._widest = extract.chosen_places([extract.places.whole])
        self._sexes = [extract.persons, *extract.sexes]
        self._groups = [extract.all_groups, *extract.groups]
        self._style = COUNT if unit else DECIMAL
        self._when = extract.when()

    def standard_tables(self) -> list[Table]:
        extract = self._extract
        ages = extract.ages
        rows = {"area": self._places, "year": extract.year_axis, "sex": self._sexes}
        bands = ages.bands(extract.choices.ages or "broad")
        self._pooled = extract.summed_to(bands)
        every_band = [ages.everyone, *bands] if len(bands) > 1 else bands
        by = "sex, " * bool(extract.sexes)
        age = "age" if extract.choices.ages else "broad age"
        quinary = rows | {"area": self._widest, "age": [ages.everyone, *ages.bands("5")]}
        broad_groups = [extract.all_groups, *extract.broad_groups]
        no_ages = _NO_AGES * (not ages.limits)
        return [
            self._by_group("EE1", f"{by}ethnic group", rows, self._groups),
            self._by_group("EE2", f"{by}{age}, ethnic group", rows | {"age": bands}, self._groups, no_ages),
            self._by_group(
                "EE3",
                f"{by}{f'{age}, ' * (not no_ages)}broad ethnic group",
                rows | ({} if no_ages else {"age": every_band}),
                broad_groups,
                "the classification has no broad groups" * (not extract.broad_groups),
            ),
            self._by_group(_QUINARY, f"{by}age group, ethnic group", quinary, self._groups, no_ages),
            self._components(),
            self._change(),
            *([self._intervals(extract.limits)] if extract.limits else []),
        ]

    def single_years(self) -> Table:
        extract = self._extract
        if not extract.ages.limits:
            raise EthsqlError(f"run '{extract.name}' has no ages, so use the preset release or tidy.")
        ages = [extract.ages.everyone, *extract.ages.bands(extract.choices.ages or "single")]
        rows = {
            "area": self._places,
            "year": extract.year_axis,
            "ethnic_group": self._groups,
            "sex": self._sexes,
        }
        headings = [f"Age {band.name}" if band.code else band.name for band in ages]
        title = f"{self._extract.whose} by ethnic group{', sex' * bool(extract.sexes)} and age, {self._when}"
        cells = extract.population(**rows, age=ages)
        return self._table("Ages", title, rows, cells, self._spread("age", headings))

    def _by_group(
        self, code: str, by: str, rows: Mapping[str, Axis], groups: Axis, absent: str = ""
    ) -> Table:
        title = f"{self._extract.whose} by {' and '.join(by.rsplit(', ', 1))}, {self._when}"
        if absent:
            return Table(code, title, absent_because=absent)
        headings = [groups[0].name, *map(_heading, groups[1:])]
        source = self._extract if code == _QUINARY else self._pooled
        cells = source.population(**rows, ethnic_group=groups)
        return self._table(code, title, rows, cells, self._spread("ethnic_group", headings))

    def _components(self) -> Table:
        extract = self._pooled
        title = "Components of population change by ethnic group"
        years = [year for year in extract.component_years if year in extract.all_years[1:]]
        if not years:
            return Table("EE5", title, absent_because="there are no components of change in these years")
        earlier = dict(zip(extract.all_years[1:], extract.all_years, strict=False))
        rows = {"area": self._widest, "year": extract.axis_of(years), "ethnic_group": self._groups}
        starts = rows | {"year": extract.axis_of([earlier[year] for year in years])}
        headings = ["Population at start", *(each.name for each in extract.components), "Population at end"]
        cells = f"""
            select *, 0 as component from ({extract.population(**starts)})
            union all by name
            select * replace (component + 1 as component)
            from ({extract.flows(**rows, component=extract.components)})
            union all by name
            select *, {len(headings) - 1} as component from ({extract.population(**rows)})
        """
        remarks = [
            "Each row is the change since the previous mid-year. People who die or leave are negative.",
            "Internal migration in and out both include moves between the parts of a wider area.",
        ]
        title = f"{title}, years to {extract.when(*years)}"
        return self._table("EE5", title, rows, cells, self._spread("component", headings), remarks)

    def _change(self) -> Table:
        extract = self._pooled
        first, last = extract.years[0], extract.years[-1]
        title = f"{extract.whose}{':' * bool(extract.ages.oldest)} change by ethnic group"
        if first == last:
            return Table("EE6", title, absent_because="there is only one year")
        rows = {"area": self._places, "ethnic_group": self._groups}
        cells = extract.population(**rows, year=extract.axis_of([first, last]))
        start, end = (f"coalesce(sum(persons) filter (where year = {index}), 0)" for index in (0, 1))

        def if_reliable(percent: str) -> str:
            return f"if({rounded(start, self._unit)} > 0, round(round({percent}, 8), 1) + 0.0, null)"

        figures = {
            Column(f"Population, {extract.when(first)}", self._style): self._published(start),
            Column(f"Population, {extract.when(last)}", self._style): self._published(end),
            Column("Change", self._style): self._published(f"{end} - {start}"),
            Column("Change (%)", DECIMAL): if_reliable(f"100 * ({end} / {start} - 1)"),
            Column("Average change a year (%)", DECIMAL): if_reliable(
                f"100 * (pow({end} / {start}, 1 / {last - first}) - 1)"
            ),
        }
        remarks = [
            "Percentages come from unrounded figures, and are [x] where the first figure rounds to zero."
        ]
        remarks += [
            f"The figures for {extract.when(year)} are projected."
            for year in (first, last)
            if year in extract.projected
        ]
        return self._table(
            "EE6", f"{title}, {extract.when(first)} to {extract.when(last)}", rows, cells, figures, remarks
        )

    def _intervals(self, limits: Limits) -> Table:
        extract = self._pooled
        rows = {"area": self._places, "year": extract.year_axis, "ethnic_group": self._groups}
        cells = (
            f"from ({extract.population(**rows)}) inner join ({limits.of(rows)}) using ({', '.join(rows)})"
        )
        figures = {
            Column(heading, self._style): self._published(f"sum({name})")
            for name, heading in {"persons": "Population", **HEADINGS}.items()
        }
        title = f"{extract.whose} by ethnic group, with 80% and 95% limits, {self._when}"
        return self._table("Intervals", title, rows, cells, figures, ["Limits cannot be added together."])

    def _spread(self, axis: str, headings: Sequence[str]) -> dict[Column, str]:
        """A column for each member of the axis."""
        return {
            Column(heading, self._style): self._published(
                f"coalesce(sum(persons) filter (where {axis} = {index}), 0)"
            )
            for index, heading in enumerate(headings)
        }

    def _published(self, figure: str) -> str:
        near = rounded(figure, self._unit)
        return f"if({near} = 0 and round({figure}, 6) != 0, 'nan'::double, {near})"

    def _table(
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
        columns = labels | dict(figures)
        sql = f"select {', '.join(columns.values())} from ({cells}) group by {keys} order by {keys}"
        return Table(code, title, list(columns), sql, math.prod(map(len, rows.values())), remarks)

    def _labels(self, name: str, axis: Axis) -> dict[Column, str]:
        codes, names = (label(name, (getattr(each, field) for each in axis)) for field in ("code", "name"))
        if name == "area":
            kinds = label(name, (self._extract.places.level(place) for place in axis))
            return {Column("Area code"): codes, Column("Area name"): names, Column("Geography"): kinds}
        if name == "year":
            basis = label(name, (year.kind for year in axis))
            return {Column("Year"): f"{codes}::integer", Column("Basis"): basis}
        if name == "ethnic_group":
            return {Column("Group code"): codes, Column("Ethnic group"): names}
        return {Column(name.capitalize()): names}


def _heading(group: Member) -> str:
    return group.name if group.name.lower() == group.code.lower() else f"{group.name} ({group.code})"
