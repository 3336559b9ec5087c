"""The tables of a release: EE1 to EE6 as ONS (2011) describes them, and one by single year of age."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ethsql.errors import EthsqlError
from ethsql.publish import ranges
from ethsql.publish.axes import Axis, Member, rounded
from ethsql.publish.layout import Layout, Table, rounding
from ethsql.publish.sheets import DECIMAL, PLAIN, Column
from ethsql.publish.wording import explained

_QUINARY = "EE4"
_NO_AGES = "the figures have no ages"


class Release:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        extract = self._extract = self._pooled = layout.extract
        self._places = extract.chosen_places(extract.places.members)
        # EE4 and EE5 would have very small cells in each area, so by default they are for the whole.
        self._widest = extract.chosen_places([extract.places.whole])
        self._sexes = [extract.persons, *extract.sexes]
        self._groups = [extract.all_groups, *extract.groups]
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
            ranges.summary(self._layout, self._pooled),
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
            *ranges.intervals(self._layout, self._pooled, self._places, bands),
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
        return self._layout.table("Ages", title, rows, cells, self._spread("age", headings))

    def _by_group(
        self, code: str, by: str, rows: Mapping[str, Axis], groups: Axis, absent: str = ""
    ) -> Table:
        title = f"{self._extract.whose} by {' and '.join(by.rsplit(', ', 1))}, {self._when}"
        if absent:
            return Table(code, title, absent_because=absent)
        headings = [groups[0].name, *map(_heading, groups[1:])]
        source = self._extract if code == _QUINARY else self._pooled
        cells = self._layout.cells(source, {**rows, "ethnic_group": groups})
        return self._layout.table(
            code, title, rows, cells, self._spread("ethnic_group", headings, to_range=True)
        )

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
            *["Internal migration in and out both include moves between the parts of a wider area."]
            * any(each.code == "internal_in" for each in extract.components),
            *explained(extract.components),
        ]
        title = f"{title}, years to {extract.when(*years)}"
        table = self._layout.table("EE5", title, rows, cells, self._spread("component", headings), remarks)
        # An account must add up, so it is not rounded further.
        return replace(table, rounding=rounding(self._layout.unit))

    def _change(self) -> Table:
        extract = self._pooled
        first, last = extract.years[0], extract.years[-1]
        title = f"{extract.whose}{':' * bool(extract.ages.oldest)} change by ethnic group"
        if first == last:
            return Table("EE6", title, absent_because="there is only one year")
        rows = {"area": self._places, "ethnic_group": self._groups}
        layout = self._layout
        cells = layout.cells(extract, rows | {"year": extract.axis_of([first, last])})
        start, end = (f"coalesce(sum(persons) filter (where year = {index}), 0)" for index in (0, 1))
        units = [f"max(unit) filter (where year = {index})" for index in (0, 1)]

        def percent(years: int) -> str:
            ends = [end, *(f"sum({name}) filter (where year = 1)" for name in ("lower_80", "upper_80"))]
            figure, lower, upper = (f"100 * pow({each} / nullif({start}, 0), 1 / {years})" for each in ends)
            change = layout.percent(f"{figure} - 100", lower, upper)
            return f"if({rounded(start, layout.unit)} > 0, {change}, null)"

        percentages = PLAIN if layout.to_range else DECIMAL
        figures = {
            Column(f"Population, {extract.when(first)}", layout.style): layout.published(start, units[0]),
            Column(f"Population, {extract.when(last)}", layout.style): layout.published(end, units[1]),
            Column("Change", layout.style): layout.published(f"{end} - {start}", "max(unit)"),
            Column("Change (%)", percentages): percent(1),
            Column("Average change a year (%)", percentages): percent(last - first),
        }
        remarks = [
            "Percentages come from unrounded figures, and are [x] where the first figure rounds to zero."
        ]
        remarks += [
            f"The figures for {extract.when(year)} are projected."
            for year in (first, last)
            if year in extract.projected
        ]
        return self._layout.table(
            "EE6", f"{title}, {extract.when(first)} to {extract.when(last)}", rows, cells, figures, remarks
        )

    def _spread(self, axis: str, headings: Sequence[str], *, to_range: bool = False) -> dict[Column, str]:
        """A column for each member of the axis."""
        return {
            Column(heading, self._layout.style): self._layout.published(
                f"coalesce(sum(persons) filter (where {axis} = {index}), 0)",
                f"max(unit) filter (where {axis} = {index})" * to_range,
            )
            for index, heading in enumerate(headings)
        }


def _heading(group: Member) -> str:
    return group.name if group.name.lower() == group.code.lower() else f"{group.name} ({group.code})"
