"""Writes runs in the format that a file's name asks for."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ethsql.errors import EthsqlError
from ethsql.publish import about
from ethsql.publish.extract import Extract
from ethsql.publish.fewer_years import of_a_size_to_open
from ethsql.publish.formats import copy_to
from ethsql.publish.layout import Layout, rounding
from ethsql.publish.plain import inert
from ethsql.publish.side_by_side import SideBySide
from ethsql.publish.tables import Release
from ethsql.publish.tidy import tidy_table
from ethsql.publish.workbook import write_workbook


def export_runs(
    runs: Sequence[Extract], path: Path, preset: str | None = None, *, components: bool = False
) -> list[str]:
    """Gives advice for its writer. Only a workbook has the presets release and single-year, beside tidy."""
    first, suffix = runs[0], path.suffix.lower()
    preset = preset or ("release" if suffix == ".xlsx" and not components else "tidy")
    if preset != "tidy" and (components or suffix != ".xlsx"):
        cause = "--components" if components else f"A {suffix} file"
        raise EthsqlError(f"the preset {preset} is a workbook of its own. {cause} is always tidy.")
    if components and first.choices.ages not in (None, "all"):
        raise EthsqlError(
            "components of change are not divided by age, so --ages has no effect. Leave it out."
        )
    if preset == "release":
        runs, advice = of_a_size_to_open(runs)
        layout = Layout(runs[0], first.release_unit, to_range=first.rounds_to_range)
        tables = SideBySide(runs, layout).tables() if runs[1:] else Release(layout).standard_tables()
        write_workbook(path, runs, tables, rounding(layout.unit, to_range=layout.to_range), tidy=False)
        return advice
    unit = int(preset == "single-year") if first.choices.round_to is None else first.choices.round_to
    if preset == "single-year":
        tables = [Release(Layout(run, unit)).single_years() for run in runs]
        named = [
            replace(table, code=f"{table.code}_{number}", title=f"{table.title}: {run.name}")
            for number, (run, table) in enumerate(zip(runs, tables, strict=True), start=1)
        ]
        write_workbook(path, runs, named if runs[1:] else tables, rounding(unit), tidy=False)
        return []

    as_text = inert if suffix == ".csv" else str
    ages = "5" if suffix == ".xlsx" else "single"
    table = tidy_table(runs, components=components, ages=ages, unit=unit, as_text=as_text)
    if suffix == ".xlsx":
        write_workbook(path, runs, [table], rounding(unit), tidy=True)
    else:
        notes = " ".join([*about.notices_of(runs), *map(about.provenance, runs)])
        copy_to(first.connection, table.sql, path, {"title": first.title, "notes": notes})
    rounded = [about.confidentiality(run) for run in runs if components and run.disclosure.in_components]
    return [table.left_out] * bool(table.left_out) + rounded[:1]
