"""Times the example neighbourhoods-2011 against its parent run, and on fewer areas.

python benchmarks/small_areas.py DATA_FOLDER [NEW_PROJECT_FOLDER]
"""

import json
import sys
import tempfile
from pathlib import Path

import duckdb
from measuring import Cost, measure_ethsql

MEMORY_BUDGET_MB = 3000
MOST_TIMES_THE_PARENT = 5
# Twice the areas may take this many times as long, to allow for a busy machine.
MOST_TIMES_FOR_TWICE = 2.5
# About a quarter and a half of the MSOAs.
PARTS = {
    "quarter": ["E12000007", "E12000006"],
    "half": ["E12000007", "E12000006", "E12000008", "E12000009"],
}


def main(data: Path, kept: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = kept or Path(scratch)
        measure_ethsql("init", folder, "--example", "neighbourhoods-2011")
        costs = {"load": measure_ethsql("-C", folder, "load", "--data", data)}
        for name in ("hindcast", "estimates", "msoa"):
            costs[name] = measure_ethsql("-C", folder, "run", name)
        for name, regions in PARTS.items():
            narrowed = ("--set", f"areas={json.dumps(regions)}", "--as", name)
            costs[name] = measure_ethsql("-C", folder, "run", "msoa", *narrowed)
        with duckdb.connect(folder / "warehouse" / "ethsql.duckdb", read_only=True) as connection:
            areas = dict(connection.execute("select run, count(*) from base.areas group by run").fetchall())

    for name, cost in costs.items():
        print(f"{name:<10}{areas.get(name, ''):>6}{described(cost)}")
    times = costs["msoa"].cpu_seconds / costs["estimates"].cpu_seconds
    growth = (costs["msoa"].cpu_seconds / costs["half"].cpu_seconds) / (areas["msoa"] / areas["half"]) * 2
    print(
        f"msoa takes {times:.1f} times the parent's processor time; twice the areas take {growth:.1f} times"
    )
    peak = max(cost.peak_mb for cost in costs.values())
    return peak > MEMORY_BUDGET_MB or times > MOST_TIMES_THE_PARENT or growth > MOST_TIMES_FOR_TWICE


def described(cost: Cost) -> str:
    return f"{cost.seconds:8.1f} s{cost.cpu_seconds:8.1f} s of processor{cost.peak_mb:8,.0f} MB"


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
