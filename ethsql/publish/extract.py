"""The part of a stored run that a user has chosen to publish."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ethsql.errors import EthsqlError
from ethsql.project.config import Project
from ethsql.publish.ages import Ages
from ethsql.publish.axes import Axis, Member, label, member, rounded, tabulated, total_of
from ethsql.publish.groups import find_broad_groups, find_groups
from ethsql.publish.limits import Limits
from ethsql.publish.places import find_places
from ethsql.publish.wording import year_spans
from ethsql.text import read_toml
from ethsql.warehouse.disclosure import SMALLEST, Disclosure
from ethsql.warehouse.file import open_warehouse, warehouse_path
from ethsql.warehouse.freshness import out_of_date
from ethsql.warehouse.notices import changed_settings
from ethsql.warehouse.runs import StoredRun, stored_run, stored_runs, stored_tables
from ethsql.warehouse.sql import Connection, column, columns_in, records

_SEXES = {"F": "Females", "M": "Males", None: "Not known"}
_CONTENTS = """
    select year, area, ethnic_group, sex, age, grouping(area, ethnic_group, sex, age) as absent
    from {}
    group by grouping sets (area, ethnic_group, sex, (year, age))
"""
_OLDEST = 110
_PROJECTED = "select year from results.notes where run = ? and source like '%projected_years'"
# The usual ones, in the order of the balance. Any other follows them, and adjustments come last.
_COMPONENTS = {
    "births": "Births",
    "deaths": "Deaths",
    "internal_in": "Internal migration in",
    "internal_out": "Internal migration out",
    "international_in": "International migration in",
    "international_out": "International migration out",
}


@dataclass(frozen=True)
class Choices:
    """As on the command line. Whatever is left out takes the default of the file being written."""

    years: str | None = None
    areas: Sequence[str] = ()
    geographies: Sequence[str] = ()
    classification: str | None = None
    ages: str | None = None
    by_sex: bool = True
    round_to: int | None = None


class Extract:
    def __init__(self, connection: Connection, project: Project, name: str, choices: Choices) -> None:
        self.connection, self.project, self.choices = connection, project, choices
        self.stored = stored_run(connection, name)
        self.out_of_date = out_of_date(connection, project, name)
        self.changed_settings = changed_settings(project, self.stored)
        self.disclosure = Disclosure(connection, project, name)
        self._tables = stored_tables(connection, self.stored.stored_in)
        self._cells = self._table("results.population", ("sex", "age"))
        contents = records(connection, _CONTENTS.format(self._cells))
        if not contents:
            raise EthsqlError(f"run '{name}' has no population to publish.")
        areas, self._groups, sexes = (
            [row[key] for row in contents if row["absent"] == absent]
            for key, absent in (("area", 0b0111), ("ethnic_group", 0b1011), ("sex", 0b1101))
        )
        self.all_years: list[int] = sorted({row["year"] for row in contents} - {None})
        self.years = _chosen_years(choices.years, self.all_years)
        by_year = [(row["year"], row["age"]) for row in contents if row["year"] in self.years]
        self.ages = _ages(by_year, self.stored.settings.get("oldest_age"))
        self.places = find_places(connection, name, areas, "base.geographies" in self._tables, choices.areas)
        self.all_areas: list[str] = areas
        self.classification = choices.classification or self.stored.classification
        self.groups = find_groups(connection, self._groups, self.stored.classification, self.classification)
        self.all_groups = total_of(self.groups, "All groups")
        self.persons = member("", "Persons", sexes)
        by_sex = choices.by_sex and any(sexes)
        self.sexes = [member(sex or "", _SEXES[sex], [sex]) for sex in _SEXES if by_sex and sex in sexes]

    @property
    def name(self) -> str:
        return self.stored.name

    @property
    def title(self) -> str:
        return self.project.config.project.title or "Population by ethnic group"

    @cached_property
    def method(self) -> dict[str, str]:
        """Its entry in methods.toml, which a project's own method lacks."""
        methods: dict[str, dict[str, str]] = read_toml(Path(__file__).with_name("methods.toml"))
        return methods.get(self.stored.run.method, {})

    @property
    def year_prefix(self) -> str:
        return self.method.get("year_prefix", "mid-")

    def when(self, *years: int) -> str:
        """Such as `mid-2011 to mid-2021`. By default, the years chosen."""
        return year_spans(years or self.years, self.year_prefix)

    @property
    def whose(self) -> str:
        """Who is counted."""
        return "Population" if self.ages.oldest is None else f"Population aged 0 to {self.ages.oldest}"

    @property
    def year_axis(self) -> list[Member]:
        return self.axis_of(self.years)

    def axis_of(self, years: Sequence[int]) -> list[Member]:
        return [
            member(str(year), str(year), [year], "Projection" if year in self.projected else "Estimate")
            for year in years
        ]

    def chosen_places(self, default: Axis) -> Axis:
        names = [name.strip() for given in self.choices.geographies for name in given.split(",")]
        return self.places.of(names) if names else default

    @cached_property
    def broad_groups(self) -> list[Member]:
        return find_broad_groups(self.connection, self._groups, self.stored.classification)

    @cached_property
    def component_details(self) -> list[tuple[str, str | None]]:
        """Of the years chosen."""
        sql = "select distinct component, detail from results.components where run = ? and year in ?"
        return self.connection.execute(sql, [self.name, self.years]).fetchall()

    @property
    def components(self) -> list[Member]:
        found = {component for component, _ in self.component_details}
        others = sorted(found - _COMPONENTS.keys(), key=lambda name: (name.endswith("adjustment"), name))
        return [
            member(name, _COMPONENTS.get(name) or name.replace("_", " ").capitalize(), [name])
            for name in [*(name for name in _COMPONENTS if name in found), *others]
        ]

    @cached_property
    def component_years(self) -> list[int]:
        sql = "select distinct year from results.components where run = ? and year in ? order by all"
        return column(self.connection, sql, self.name, self.years)

    @cached_property
    def projected(self) -> set[int]:
        """A method that steps forward with no estimate to meet, and says nothing of it, is projecting."""
        years = set(column(self.connection, _PROJECTED, self.name))
        if "base.control_years" in self._tables:
            held = "select year from base.control_years where run = ? and projected"
            return years | set(column(self.connection, held, self.name))
        if years or "results.components" not in self._tables:
            return years
        return {year for year in self.all_years if year > self.stored.run.base_year}

    @cached_property
    def origin(self) -> StoredRun:
        """The run whose assumptions these figures follow: that of their districts, or else this one."""
        return stored_runs(self.connection).get(self.stored.settings.get("parent_run", ""), self.stored)

    @property
    def release_unit(self) -> int:
        chosen = self.choices.round_to
        return self.project.config.publish.round_to if chosen is None else chosen

    @property
    def rounds_to_range(self) -> bool:
        """Whether a figure with a wide range is rounded further. A unit that the user chose is kept to."""
        return (
            self.choices.round_to is None and "round_to" not in self.project.config.publish.model_fields_set
        )

    @property
    def limits(self) -> Limits | None:
        return Limits.find(self)

    @property
    def has_small_areas(self) -> bool:
        return self.has("base.small_area_lookup")

    def areas_bearing_on(self, places: Axis) -> list[str]:
        """The errors of small areas cancel within their district, so other districts do not matter."""
        if not self.has_small_areas:
            return self.all_areas
        wanted = list({part for place in places for part in place.parts})
        same_district = """
            select area from base.areas where run = $1
                and district in (
                    select district from base.areas where run = $1 and area in (select unnest($2))
                )
            order by area
        """
        return column(self.connection, same_district, self.name, wanted)

    def has(self, table: str) -> bool:
        return table in self._tables

    def table(self, name: str) -> str:
        """Where the run's own rows of a public table are."""
        return self._tables[name]

    def population(self, **axes: Axis) -> str:
        return self._tabulated(self._cells, axes)

    def flows(self, **axes: Axis) -> str:
        cells = self._tabulated(self._tables["results.components"], axes)
        if not self.disclosure.in_components:
            return cells
        # All are rounded, or the small one could be had from the others and the change in the population.
        return f"select * replace ({rounded('persons', SMALLEST)} as persons) from ({cells})"

    def summed_to(self, bands: Axis) -> "Extract":
        """The same, with ages pooled once, for several tables that need nothing finer than these bands."""
        first_of = {age: int(band.code) for band in bands if band.code for age in band.parts}
        first_ages = [
            first_of.get(age, age) for age in range(max(filter(None, self.ages.stored), default=0) + 1)
        ]
        pooled = copy(self)
        pooled._cells = "temp.pooled_ages"
        self.connection.execute(f"""
            create or replace temporary table pooled_ages as
            select year, area, ethnic_group, sex, {label("age", first_ages, "integer")} as age,
                sum(persons) as persons
            from {self._cells} group by all
        """)
        return pooled

    def _table(self, name: str, optional: Sequence[str]) -> str:
        """The run's own table, with any column that its method leaves out."""
        table = self._tables[name]
        absent = [column for column in optional if column not in self._types(table)]
        return f"(select *{''.join(f', null::integer as {column}' for column in absent)} from {table})"

    def _types(self, table: str) -> dict[str, str]:
        return columns_in(self.connection, f"from {table}")

    def _tabulated(self, table: str, axes: Mapping[str, Axis]) -> str:
        return tabulated(table, self._types(table), axes)


@contextmanager
def extracts(folder: Path, names: Sequence[str], choices: Choices) -> Iterator[list[Extract]]:
    """The project's stored runs of these names, while its warehouse is open to read."""
    project = Project.open(folder)
    limit = project.config.project.memory_limit
    with open_warehouse(warehouse_path(folder), write=False, memory_limit=limit) as connection:
        yield [Extract(connection, project, name, choices) for name in dict.fromkeys(names)]


def _ages(years_and_ages: list[tuple[int, int | None]], oldest: int | None) -> Ages:
    by_year: dict[int, set[int]] = {}
    for year, age in years_and_ages:
        if age is not None:
            by_year.setdefault(year, set()).add(age)
    limits = sorted(set.intersection(*by_year.values())) if by_year else []
    return Ages({age for _, age in years_and_ages}, limits, oldest if oldest and oldest < _OLDEST else None)


def _chosen_years(wanted: str | None, years: list[int]) -> list[int]:
    if wanted is None:
        return years
    chosen: set[int] = set()
    for words in wanted.split(","):
        span = re.fullmatch(r" *(\d{4})(?: *- *(\d{4}))? *", words)
        if not span:
            raise EthsqlError(f"--years: '{wanted}' should be like 2021, 2011-2015 or 2011,2016,2021.")
        found = {year for year in years if int(span[1]) <= year <= int(span[2] or span[1])}
        if not found:
            raise EthsqlError(
                f"--years: the run has no figures for {words.strip()}, only for {year_spans(years)}."
            )
        chosen |= found
    return sorted(chosen)
