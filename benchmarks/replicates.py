"""Measures the time and memory of few replicates and of many, on the small synthetic country.

python benchmarks/replicates.py

All run in one process, so that its peak takes in both the worker and the keeper of the summaries.
"""

import sys
import tempfile

from measuring import measure_ethsql

FEW, MANY = 2, 16
# The summaries of the further replicates come to a few megabytes, and the allocator takes some more.
MOST_MEMORY_GROWTH = 1.15


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        measure_ethsql("demo", folder, "--no-run")
        measure_ethsql("-C", folder, "run", "ons", "--to", 2003)
        costs = {
            count: measure_ethsql("-C", folder, "intervals", "ons", "--replicates", count, "--workers", 1)
            for count in (FEW, MANY)
        }
    for count, cost in costs.items():
        print(f"{count:>3} replicates{cost.seconds:7.1f} s{cost.peak_mb:7,.0f} MB")
    return costs[MANY].peak_mb > MOST_MEMORY_GROWTH * costs[FEW].peak_mb


if __name__ == "__main__":
    sys.exit(main())
