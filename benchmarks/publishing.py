"""Times a run's release workbook against plain xlsxwriter writing the same cells, and sizes its report.

python benchmarks/publishing.py PROJECT RUN
"""

import pickle
import sys
import tempfile
from pathlib import Path

from measuring import measure, measure_ethsql
from python_calamine import CalamineWorkbook

SLOWEST_RATIO, LARGEST_REPORT_MB = 2, 10
PLAIN = """
import pickle, sys, xlsxwriter
with open(sys.argv[1], "rb") as file, xlsxwriter.Workbook(sys.argv[2]) as book:
    for name, rows in pickle.load(file).items():
        sheet = book.add_worksheet(name)
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
"""


def main(project: Path, run: str) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        workbook, cells, report = (Path(scratch) / name for name in ("out.xlsx", "cells", "out.html"))
        costs = {"workbook": measure_ethsql("-C", project, "export", run, "-o", workbook)}
        costs["report"] = measure_ethsql("-C", project, "report", run, "-o", report)
        book = CalamineWorkbook.from_path(workbook)
        sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
        cells.write_bytes(pickle.dumps(sheets))
        costs["plain xlsxwriter"] = measure(sys.executable, "-c", PLAIN, cells, Path(scratch) / "plain.xlsx")
        workbook_mb, report_mb = (path.stat().st_size / 1e6 for path in (workbook, report))

    for name, cost in costs.items():
        print(f"{name:<18}{cost.seconds:7.1f} s{cost.cpu_seconds:7.1f} CPU s{cost.peak_mb:7,.0f} MB")
    ours, plain = costs["workbook"], costs["plain xlsxwriter"]
    ratio = ours.seconds / plain.seconds
    count = sum(len(row) for rows in sheets.values() for row in rows)
    print(f"workbook: {count:,} cells, {workbook_mb:.1f} MB; report: {report_mb:.1f} MB")
    print(
        f"against plain xlsxwriter: {ratio:.2f} times, or {ours.cpu_seconds / plain.cpu_seconds:.2f} in CPU"
    )
    return ratio > SLOWEST_RATIO or report_mb > LARGEST_REPORT_MB


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
