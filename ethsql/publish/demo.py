"""The files with which the demo ends."""

from pathlib import Path

from ethsql.project.config import Project
from ethsql.publish.export import export_runs
from ethsql.publish.extract import Choices, extracts
from ethsql.publish.report.page import write_report

# Fifty years of hundreds of areas would make the page too large to open.
_MOST_AREA_YEARS = 5000


def publish_demo(folder: Path) -> tuple[Path, Path]:
    """Writes a workbook of the first run and a report of all that fit, and gives their paths."""
    workbook, report = (
        folder / "output" / "synthetic-workbook.xlsx",
        folder / "output" / "synthetic-report.html",
    )
    with extracts(folder, list(Project.open(folder).config.runs), Choices()) as runs:
        export_runs(runs[:1], workbook)
        others = [run for run in runs[1:] if len(run.years) * len(run.places.areas) <= _MOST_AREA_YEARS]
        write_report(report, [runs[0], *others])
    return workbook, report
