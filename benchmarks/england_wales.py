"""Times the example england-wales-2011 by stage, and measures its peak memory.

python benchmarks/england_wales.py DATA_FOLDER [NEW_PROJECT_FOLDER]
"""

import sys
import tempfile
from pathlib import Path

import duckdb
from measuring import measure_ethsql

MEMORY_BUDGET_MB = 2000
STAGES = """
    select 'base and rates' as stage, sum(seconds) from results.models where year is null
    union all select 'yearly models', sum(seconds) from results.models where year is not null
    union all select 'checks', sum(seconds) from results.checks
"""


def main(data: Path, kept: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = kept or scratch
        measure_ethsql("init", folder, "--example", "england-wales-2011")
        load = measure_ethsql("-C", folder, "load", "--data", data)
        run = measure_ethsql("-C", folder, "run")
        warehouse = Path(folder) / "warehouse" / "ethsql.duckdb"
        with duckdb.connect(warehouse, read_only=True) as connection:
            stages = dict(connection.execute(STAGES).fetchall())
        size = warehouse.stat().st_size / 1e6

    for stage, seconds in {"load": load.seconds, "run": run.seconds}.items():
        print(f"{stage:<22}{seconds:7.1f} s")
    print("within the run, two at a time:")
    for stage, seconds in stages.items():
        print(f"{stage:<22}{seconds:7.1f} s")
    print(f"peak memory: load {load.peak_mb:,.0f} MB, run {run.peak_mb:,.0f} MB; warehouse {size:,.0f} MB")
    return max(load.peak_mb, run.peak_mb) > MEMORY_BUDGET_MB


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
