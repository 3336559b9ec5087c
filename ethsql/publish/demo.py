"""The files with which the demo ends."""

from pathlib import Path

from ethsql.project.config import Project
from ethsql.publish.export import export_run
from ethsql.publish.extract import Choices, extracts
from ethsql.publish.report.page import write_report


def publish_demo(folder: Path) -> tuple[Path, Path]:
    """Writes a workbook of the first run and a report of them all, and gives their paths."""
    workbook, report = (
        folder / "output" / "synthetic-workbook.xlsx",
        folder / "output" / "synthetic-report.html",
    )
    with extracts(folder, list(Project.open(folder).config.runs), Choices()) as runs:
        export_run(runs[0], workbook)
        write_report(report, runs)
    return workbook, report
