"""Times fifty years of method ethpop at the size of the UK, beside the pandas and NumPy peers.

python benchmarks/ethpop.py [--scaling]

`--scaling` also compares 100 areas with 1,000, for ten years.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import Cost, measure_ethsql

from ethsql.demo.world.simulation import CENSUS_YEAR

YEARS, FEW_YEARS = 50, 10
MEMORY_BUDGET_MB = 3000
MOST_SLOWING = 1.3
# Some growth comes from the stored run's index of blocks, and from the allocator.
MOST_MEMORY_GROWTH = 1.25


def peers() -> dict[str, float]:
    """Seconds for fifty years. They run apart, since a child's peak memory would count this process's."""
    script = "import json, peer_projection; print(json.dumps(peer_projection.seconds_a_year()))"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parent)
    return {peer: seconds * YEARS for peer, seconds in json.loads(output).items()}


def prepare(folder: str, *options: object) -> dict[str, Cost]:
    return {
        "generate": measure_ethsql("demo", folder, "--size", "uk", "--no-run", *options),
        "load": measure_ethsql("-C", folder, "load"),
    }


def run(folder: str, years: int) -> Cost:
    return measure_ethsql("-C", folder, "run", "uptap-er", "--to", CENSUS_YEAR + years, "--force")


def against_peers() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        costs = prepare(folder)
        short = costs[f"{FEW_YEARS} years"] = run(folder, FEW_YEARS)
        before = peers()
        full = costs[f"{YEARS} years"] = run(folder, YEARS)
        after = peers()
    for stage, cost in costs.items():
        print(f"{stage:<10}{cost.seconds:7.1f} s{cost.cpu_seconds:7.1f} CPU s{cost.peak_mb:7,.0f} MB")
    seconds = {peer: (before[peer] + after[peer]) / 2 for peer in before}
    for peer, taken in seconds.items():
        print(f"{peer:<10}{taken:7.1f} s; ethsql takes {full.seconds / taken:.2f} times as long")
    return (
        full.seconds <= seconds["pandas"]
        and max(cost.peak_mb for cost in costs.values()) <= MEMORY_BUDGET_MB
        and full.peak_mb <= short.peak_mb * MOST_MEMORY_GROWTH
    )


def scaling() -> bool:
    each = []
    for areas in (100, 1000):
        with tempfile.TemporaryDirectory() as folder:
            prepare(folder, "--areas", areas)
            cost = run(folder, FEW_YEARS)
        print(f"{areas:>5} areas{cost.seconds:6.1f} s{cost.cpu_seconds:7.1f} CPU s{cost.peak_mb:7,.0f} MB")
        each.append(cost.seconds / areas)
    print(f"with ten times the areas, each cell takes {each[1] / each[0]:.2f} times as long")
    return each[1] / each[0] <= MOST_SLOWING


if __name__ == "__main__":
    met = [against_peers(), *([scaling()] if "--scaling" in sys.argv else [])]
    sys.exit(not all(met))
