"""Times the example england-wales-2021 beside pandas, and weighs its warehouse.

python benchmarks/nation.py DATA_FOLDER [PROJECT_FOLDER]

The first run has nothing to reuse. Its two variants follow. pip installs DuckDB 1.4 to read the result.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
from ethpop import YEARS, peers
from measuring import measure, measure_ethsql

MOST_TIMES_PANDAS, MOST_MB, MOST_BYTES_A_ROW = 2.5, 2000, 14
OLDER_CLIENT = """
import sys
sys.path.insert(0, sys.argv[1])
import duckdb
assert duckdb.__version__.startswith("1.4."), duckdb.__version__
client = duckdb.connect(sys.argv[2], read_only=True)
[(rows, people)] = client.execute("select count(*), sum(persons) from results.population").fetchall()
assert rows == int(sys.argv[3]) and abs(people - float(sys.argv[4])) < 1, (rows, people)
"""


def main(data: Path, folder: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = folder or Path(scratch, "project")
        measure_ethsql("init", folder, "--example", "england-wales-2021")
        measure_ethsql("-C", folder, "load", "--data", data)
        a_year = peers()["pandas"] / YEARS
        costs = {name: measure_ethsql("-C", folder, "run", name) for name in ("projection", "high-migration")}
        measure_ethsql("-C", folder, "run")

        warehouse = folder / "warehouse" / "ethsql.duckdb"
        with duckdb.connect(warehouse, read_only=True) as connection:
            sums = "select count(*), sum(persons), max(year) - min(year) from results.population"
            [(rows, people, years)] = connection.execute(sums).fetchall()
        measure(sys.executable, "-m", "pip", "install", "--target", Path(scratch, "older"), "duckdb==1.4.*")
        measure(sys.executable, "-c", OLDER_CLIENT, Path(scratch, "older"), warehouse, rows, people)
        size = warehouse.stat().st_size
        cache = sum(file.stat().st_size for file in warehouse.with_name("cache").glob("*"))

    for name, cost in costs.items():
        print(
            f"{name}: {cost.seconds:.1f} s, {cost.seconds / (a_year * years):.1f} times pandas;"
            f" {cost.cpu_seconds:.0f} processor seconds; {cost.peak_mb:,.0f} MB"
        )
    print(f"The warehouse: {size / 1e6:,.0f} MB, {size / rows:.1f} bytes a row. DuckDB 1.4 reads it alike.")
    print(f"The cache: {cache / 1e6:,.0f} MB")
    first = costs["projection"]
    is_quick = first.seconds <= MOST_TIMES_PANDAS * a_year * years
    return not (is_quick and first.peak_mb <= MOST_MB and size <= MOST_BYTES_A_ROW * rows)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
