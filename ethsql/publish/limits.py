"""Ranges for any total of a run: from its replicates if they are fine enough, or from the model's error."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from ethsql.models.templates import Templates
from ethsql.project.config import Project
from ethsql.project.intervals import FEWEST_DRAWS
from ethsql.publish.ages import Ages
from ethsql.publish.axes import Axis, Code, Member, label, member, rows_sql, tabulated
from ethsql.warehouse.sql import Connection, literal, scalar

# Their places in the list that the macro `limits_of` gives.
QUANTILES = {"lower_95": 1, "lower_80": 2, "upper_80": 4, "upper_95": 5}
HEADINGS = {name: f"{name[:5].capitalize()} {name[-2:]}% limit" for name in QUANTILES}
_TYPES = dict.fromkeys(("area", "ethnic_group", "sex"), "varchar") | dict.fromkeys(
    ("replicate", "year", "age"), "integer"
)
_HAS_SIZES = "select count(*) from duckdb_views() where schema_name = 'analysis' and view_name = 'run_errors'"
_OPEN = 999


class Figures(Protocol):
    """What is needed of an `Extract`."""

    connection: Connection
    project: Project
    ages: Ages
    persons: Member
    all_groups: Member

    @property
    def name(self) -> str: ...
    def has(self, table: str) -> bool: ...
    def areas_bearing_on(self, places: Axis) -> list[str]: ...
    def table(self, name: str) -> str: ...
    def population(self, **axes: Axis) -> str: ...


@dataclass(frozen=True)
class Replicates:
    table: str
    count: int
    ages: list[int]
    """The first ages of their bands. With none, they have no sex either."""

    def can_give(self, axes: Mapping[str, Axis]) -> bool:
        sexes, bands = axes.get("sex", []), axes.get("age", [])
        by_sex = len(sexes) > 1
        return (bool(self.ages) or not by_sex) and all(
            int(band.code or 0) in (0, *self.ages) for band in bands
        )


class Limits:
    def __init__(self, extract: Figures) -> None:
        self._extract = extract
        self._macros = Templates(extract.project.catalogue, dict(extract.project.config.intervals))
        self.replicates = _replicates(extract)

    @classmethod
    def find(cls, extract: Figures) -> "Limits | None":
        """None only in a warehouse that a release without ranges made, until a run is made again."""
        limits = cls(extract)
        return limits if limits.has_model or limits.replicates else None

    @property
    def has_model(self) -> bool:
        connection = self._extract.connection
        return bool(
            scalar(connection, _HAS_SIZES) and scalar(connection, "select count(*) from analysis.age_errors")
        )

    def can_give(self, axes: Mapping[str, Axis]) -> bool:
        return self.has_model or self._drawn(axes) is not None

    def of(self, axes: Mapping[str, Axis]) -> str:
        """SQL for a column of each of QUANTILES, by position on each axis.

        The axes are `area`, `year` and `ethnic_group`, with `sex` and `age` if wanted. The total of all
        groups is taken as known, so its limits equal it.
        """
        replicates = self._drawn(axes)
        return self._quantiles(replicates, axes) if replicates else self._modelled(axes)

    def beside(self, axes: Mapping[str, Axis]) -> str:
        """The same, with `persons`."""
        cells = self._extract.population(**axes)
        return f"select * from ({cells}) left join ({self.of(axes)}) using ({', '.join(axes)})"

    def unit(self, finest: float, lower: str = "lower_80", upper: str = "upper_80") -> str:
        """SQL for the unit to which a figure with this 80% range is rounded."""
        return self._macro("supported_unit", lower, upper, finest)

    @property
    def explanation(self) -> str:
        return (
            f"{self.source} They leave out any error in the census, in the total of all groups, and in the"
            " assumptions of a projection. Ranges cannot be added together."
        )

    @property
    def source(self) -> str:
        drawn = self.replicates.count if self.replicates else 0
        errors = "the errors that this kind of model made between earlier censuses"
        source = (
            f"The ranges come from {drawn:,} possible populations, which draw {errors}, and errors in the"
            " survey of migrants and in rates that rest on few people. A range for one sex or age may have"
            " only the first kind of error."
            if drawn
            else f"The ranges come from {errors}."
        )
        return source + " So few draws give limits that are rough, and too narrow." * (
            0 < drawn < FEWEST_DRAWS
        )

    def _drawn(self, axes: Mapping[str, Axis]) -> Replicates | None:
        return self.replicates if self.replicates and self.replicates.can_give(axes) else None

    def _macro(self, name: str, *arguments: object, **keywords: object) -> str:
        return self._macros.call(name, 0, "an export", *arguments, **keywords)

    def _quantiles(self, replicates: Replicates, axes: Mapping[str, Axis]) -> str:
        whole = [name for name in ("sex", "age") if len(axes.get(name, [])) == 1]
        divided = {name: axis for name, axis in axes.items() if name not in whole}
        numbers = [member("", "", [number]) for number in range(1, replicates.count + 1)]
        totals = tabulated(replicates.table, _TYPES, {**divided, "replicate": numbers})
        columns = [
            *divided,
            *(f"0 as {name}" for name in whole),
            *(f"limits[{position}] as {name}" for name, position in QUANTILES.items()),
        ]
        return f"""
            select {", ".join(columns)} from (
                select {", ".join(divided)}, {self._macro("limits_of", "persons")} as limits
                from ({totals}) group by all
            )
        """

    def _modelled(self, axes: Mapping[str, Axis]) -> str:
        sexes = axes.get("sex", [self._extract.persons])
        bands = axes.get("age", [self._extract.ages.everyone])
        spans = [self._span(band) for band in bands] * len(sexes)
        slices = rows_sql(
            [(number, *span) for number, span in enumerate(spans)],
            slice="integer",
            first_age="integer",
            last_age="integer",
        )
        run = self._extract.name
        places = rows_sql(
            [(run, at, *part) for at, place in enumerate(axes["area"]) for part in place.parts.items()],
            run="varchar",
            place="integer",
            area="varchar",
            weight="double",
        )
        pools = rows_sql(
            [(at, part) for at, group in enumerate(axes["ethnic_group"]) for part in group.parts],
            pool="integer",
            ethnic_group="varchar",
        )
        ranges = self._macro(
            "model_ranges", self._cells(axes["area"], axes["year"], sexes, bands), slices, places, pools=pools
        )
        positions = {
            "area": "place",
            "year": f"list_position({[int(year.code) for year in axes['year']]}, year) - 1",
            "ethnic_group": "ethnic_group",
            "sex": f"slice // {len(bands)}",
            "age": f"slice % {len(bands)}",
        }
        columns = [*(f"{positions[name]} as {name}" for name in axes), *QUANTILES]
        return f"select {', '.join(columns)} from ({ranges})"

    def _cells(self, places: Axis, years: Axis, sexes: Axis, bands: Axis) -> str:
        """Every area and group that bears on these places, in each sex and band."""
        extract = self._extract
        codes: dict[str, Sequence[Code]] = {
            "area": extract.areas_bearing_on(places),
            "ethnic_group": list(extract.all_groups.parts),
        }
        own: dict[str, Axis] = {name: [member("", "", [code]) for code in codes[name]] for name in codes}
        return f"""(
            select
                {literal(extract.name)} as run,
                {label("year", (int(year.code) for year in years), "integer")} as year,
                {", ".join(f"{label(name, codes[name])} as {name}" for name in codes)},
                sex * {len(bands)} + age as slice, part.persons, whole.persons as all_ages
            from ({extract.population(**own, year=years, sex=sexes, age=bands)}) as part
            inner join ({extract.population(**own, year=years)}) as whole using (year, area, ethnic_group)
        )"""

    def _span(self, band: Member) -> tuple[int, int]:
        ages = [age for age in band.parts if isinstance(age, int)]
        older = [age for age in self._extract.ages.stored if ages and age is not None and age > max(ages)]
        return min(ages, default=0), min(older, default=_OPEN + 1) - 1


def _replicates(extract: Figures) -> Replicates | None:
    if not extract.has("results.replicates"):
        return None
    stored = f"select settings from {extract.table('results.interval_settings')}"
    settings = json.loads(scalar(extract.connection, stored))
    count = settings["replicates"] * settings["draws"]
    return Replicates(extract.table("results.replicates"), count, settings["ages"])
