"""Times what should be quick: a run in which nothing has changed, and a trivial query.

python benchmarks/quick_commands.py
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from measuring import Cost, measure, measure_ethsql

REPEATS = 5
UNCHANGED_RUN_LIMIT, QUERY_LIMIT = 0.1, 4
BARE = "import duckdb, sys; print(duckdb.connect(sys.argv[1], read_only=True).execute('select 1').fetchall())"


def medians(*commands: Callable[[], Cost]) -> list[tuple[float, float]]:
    """Wall and CPU seconds. The commands take turns, so that a busy machine slows them alike."""
    costs = zip(*([command() for command in commands] for _ in range(REPEATS)), strict=True)
    return [(median(c.seconds for c in each), median(c.cpu_seconds for c in each)) for each in costs]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        measure_ethsql("demo", folder, "--no-run")
        first = measure_ethsql("-C", folder, "run", "ons")
        unchanged, query, bare = medians(
            lambda: measure_ethsql("-C", folder, "run", "ons"),
            lambda: measure_ethsql("-C", folder, "query", "select 1"),
            lambda: measure(sys.executable, "-c", BARE, Path(folder) / "warehouse" / "ethsql.duckdb"),
        )
    missed = False
    for name, ours, against, other, limit in (
        ("unchanged run", unchanged, "first run", (first.seconds, first.cpu_seconds), UNCHANGED_RUN_LIMIT),
        ("ethsql query", query, "bare script", bare, QUERY_LIMIT),
    ):
        for clock, mine, theirs in zip(("wall", "CPU"), ours, other, strict=True):
            times = f"{name:<14}{mine:6.2f} s   {against:<12}{theirs:6.2f} s"
            print(f"{clock:<5}{times}   ratio {mine / theirs:.3f}")
        missed |= ours[0] > limit * other[0]
    print(f"limits: {UNCHANGED_RUN_LIMIT} and {QUERY_LIMIT}, in wall time")
    return missed


if __name__ == "__main__":
    sys.exit(main())
