"""Shows that ten times the rows load in at most twelve times as long.

    python benchmarks/loading.py [--rows 100000]

Each load goes from an invented file into a new warehouse, in a fresh process. Starting Python and making
the warehouse are left out, since they would flatter the ratio. Times are of the processor, over all threads,
so that other work on the machine disturbs them less.
"""

import argparse
import multiprocessing
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

from ethsql.project.config import Project
from ethsql.read.load import load
from ethsql.warehouse.file import open_warehouse, warehouse_path

MOST_RATIO = 12
REPEATS = 3
GROUPS = ["White", "Mixed", "Asian", "Black", "Other"]


def long_file(rows: int) -> Iterator[str]:
    """A row for each small area, group and sex, as in an ONS census download."""
    random = Random(1)
    yield "Output Areas Code,Ethnic group (6 categories),Sex (2 categories),Observation"
    for area in range(rows // (2 * len(GROUPS))):
        for group in GROUPS:
            for sex in ("Female", "Male"):
                yield f"E00{area:06},{group},{sex},{random.randrange(500)}"


def wide_file(rows: int) -> Iterator[str]:
    """A row for each small area, with a total to reconcile, as in a Nomis query."""
    random = Random(1)
    yield "Date :,2011"
    yield f"Area,mnemonic,All usual residents,{','.join(GROUPS)}"
    for area in range(rows):
        persons = [random.randrange(500) for _ in GROUPS]
        yield f"Area {area},E00{area:06},{sum(persons)},{','.join(map(str, persons))}"


def seconds_to_load(data: Path) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The first load makes the warehouse; the second reads the file.
        for inputs in ("", '[[inputs.census_ethnic]]\nfile = "table.csv"\n'):
            (folder / "ethsql.toml").write_text(inputs, encoding="utf-8")
            start = time.process_time()
            with open_warehouse(warehouse_path(folder), write=True) as connection:
                load(connection, Project.open(folder), data)
        return time.process_time() - start


def median_seconds(lines: Callable[[int], Iterator[str]], rows: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "table.csv").write_text("\n".join(lines(rows)) + "\n", encoding="utf-8")
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            return statistics.median(pool.map(seconds_to_load, [Path(name)] * REPEATS, chunksize=1))


def main() -> int:
    parser = argparse.ArgumentParser(description="Times loads of two sizes of file.")
    parser.add_argument("--rows", type=int, default=100_000, help="of the smaller long file")
    rows = parser.parse_args().rows
    ratios = []
    for lines, fewer in ((long_file, rows), (wide_file, rows // 5)):
        small, large = median_seconds(lines, fewer), median_seconds(lines, 10 * fewer)
        ratios.append(large / small)
        print(
            f"{lines.__name__}: {fewer:,} rows in {small:.2f} s, {10 * fewer:,} rows in {large:.2f} s,"
            f" {ratios[-1]:.1f} times as long"
        )
    return 0 if max(ratios) <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
