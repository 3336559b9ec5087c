"""Finds the listed files that a run did not use, so that each is named and none is credited."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ethsql.errors import figure
from ethsql.models.plan import Plan
from ethsql.project.config import Project
from ethsql.run.log import Note
from ethsql.warehouse.disclosure import tables_of_records
from ethsql.warehouse.sql import quoted

Records = Callable[[str], list[dict[str, Any]]]
# The sources of these notes. A release's readers are not told of files that it does not use.
UNUSED, UNREAD = "unused files", "unused tables"
REVISED = "revised files"
_LOCAL_RECORDS = ("local_births", "local_deaths", "local_arrivals")
# The tables of which each year and area comes from one file, and how their readers choose it.
_ONE_FILE_EACH: dict[str, dict[str, Any]] = {
    "mid_year_population": {"finest": True},
    "census_population": {"finest": True},
    "census_ethnic": {"finest": True, "per": ["classification"]},
    "components": {"per": ["period", "component"]},
    **{name: {} for name in ("census_birthplace", "births_by_mother_age", "registered_deaths")},
    **{name: {} for name in _LOCAL_RECORDS},
}
# Their files are meant to differ, and a setting chooses among them.
_VARIANTS = ("population_projection", "projected_components")
# A run reads no year of these after the last that its settings name.
_UP_TO_THE_END = ("mid_year_population", "census_population", "census_ethnic", "census_birthplace")
_LAST_YEARS = ("end_year", "later_census", "compare_with", "source_year")
_AFTER_A_RUN = ("analysis", "backtest", "replicates")
# Two tables of one census differ by a few people in each area, to protect privacy.
_NOISE_IN_AN_AREA = 30


@dataclass
class Usage:
    notes: list[Note] = field(default_factory=list)
    unused: set[tuple[str, str]] = field(default_factory=set)

    def add(self, kind: str, message: str, source: str = UNUSED) -> None:
        self.notes.append(Note(None, kind, source, message, None))


def unread_tables(project: Project, plan: Plan, read_elsewhere: Callable[[str], bool]) -> Iterator[Note]:
    """A table that serves another run is only noted, unless it holds local records, meant for every run."""
    catalogue, run = project.catalogue, plan.library.run
    later = {word for name in catalogue.in_schema(*_AFTER_A_RUN) for word in catalogue.models[name].words}
    for table, entries in project.config.inputs.items():
        if not entries or table in plan.inputs(plan.models) or project.loaders.tables[table].of_events:
            continue
        is_for_it = table in _LOCAL_RECORDS and not run.settings.get("parent_run")
        is_expected = not is_for_it and (table in later or read_elsewhere(table))
        readers = [name for name in plan.idle if table in catalogue.models[name].words]
        needs = [need for name in sorted(readers) for need in plan.library.model(name).header.needs]
        lacking = next((need for need in needs if f"input.{table}" not in need), None)
        why = (
            f"it serves only with {lacking}"
            if lacking
            else f"method {run.method}, as set, does not read {table}"
        )
        for entry in entries:
            yield Note(
                None, "input" if is_expected else "warning", UNREAD, f"{entry.file} is not used: {why}.", None
            )


def usage_of_files(records: Records, project: Project, plan: Plan, has_areas: bool) -> Usage:
    """Among the tables that the run read. `records` asks the workspace, after the run."""
    usage, settings = Usage(), plan.library.run.settings
    texts = [each for value in settings.values() for each in (value if isinstance(value, list) else [value])]
    last_year = max(settings.get(key) or 0 for key in _LAST_YEARS)
    for table in sorted(plan.inputs(plan.models)):
        files = [entry.file for entry in project.config.inputs.get(table, [])]
        if len(files) < 2:
            continue
        if named := [file for file in files if file in texts]:
            usage.unused |= {(table, file) for file in files if file not in named}
        elif table not in (*_ONE_FILE_EACH, *_VARIANTS):
            _compare_cells(records, project, plan, table, usage)
        elif has_areas and table in _ONE_FILE_EACH:
            _compare_totals(records, project, plan, table, usage)
        if table in _UP_TO_THE_END:
            later = f"select file from input.{quoted(table)} group by file having min(year) > {last_year}"
            for file in sorted(row["file"] for row in records(later)):
                usage.unused.add((table, file))
                usage.add("input", f"{file} is not used: its years come after the run's.")
    return usage


def _compare_totals(records: Records, project: Project, plan: Plan, table: str, usage: Usage) -> None:
    run, value = plan.library.run, project.loaders.tables[table].values[0]
    sql = plan.library.templates.call(
        "overruled_files", run.base_year, table, table, value, **_ONE_FILE_EACH[table]
    )
    for row in records(sql):
        file, winner = row["file"], row["winner"]
        years = " to ".join(map(str, sorted({row["first_year"], row["last_year"]})))
        differs = row["gap"] > (_NOISE_IN_AN_AREA * row["areas"] if table.startswith("census") else 0.5)
        gap = (
            f"Their totals differ by {figure(round(row['gap']))} in all."
            if row["gap"] >= 0.5
            else "Their totals agree."
        )
        gap *= table not in tables_of_records(project)
        if not row["taken"]:
            usage.unused.add((table, file))
        if row["is_listed_later"]:
            cause = f"{file} is not used for {years}, because {winner} has more detail. {gap}"
            advice = f" To use it, give it the same detail, or limit {winner} with `years`." * differs
            usage.add("warning" if differs else "input", cause + advice)
        elif row["is_longer_series"] and differs:
            advice = f"If {file} is the newer edition, list it last."
            usage.add("warning", f"{winner} overrules {file} for {years}, but ends sooner. {gap} {advice}")
        elif not row["taken"] or table in tables_of_records(project):
            cause = f"{file} is not used for {years}, because {winner} takes its place. {gap}"
            usage.add("warning" if differs or not gap else "input", cause.strip())
        elif differs:
            usage.add("note", f"{winner} revises {file} for {years}, and is used. {gap}", REVISED)


def _compare_cells(records: Records, project: Project, plan: Plan, table: str, usage: Usage) -> None:
    declared, year = project.loaders.tables[table], plan.library.run.base_year
    sql = plan.library.templates.call(
        "disagreeing_files", year, table, table, declared.values[0], declared.grain
    )
    for file, other, cells in (row.values() for row in records(sql)):
        advice = "Remove one, or give each its own `years`."
        usage.add(
            "warning", f"{file} and {other} give different figures for {cells:,} cells of {table}. {advice}"
        )
