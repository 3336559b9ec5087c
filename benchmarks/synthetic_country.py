"""Runs method ons for eight years on the synthetic country: its time, its memory and its error.

python benchmarks/synthetic_country.py [small|uk] [exact|noisy|realistic]

`exact` meets the method's assumptions and has no noise. `noisy` adds chance events, whole persons and the
survey's sampling error. `realistic`, which is what `ethsql demo` writes, also has unequal mortality.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
from measuring import measure, measure_ethsql

MEMORY_BUDGET_MB = 4000
COUNTRIES = {
    "exact": "noise=False, equal_mortality=True",
    "noisy": "noise=True, equal_mortality=True",
    "realistic": "noise=True, equal_mortality=False",
}
ERRORS = """
    with totals as (
        select area, ethnic_group, sum(estimated) as estimated, sum(actual) as actual
        from (
            select year, area, ethnic_group, persons as estimated, 0 as actual from results.population
            union all
            select year, area, ethnic_group, 0 as estimated, persons as actual from truth
        )
        where year = (select max(year) from truth)
        group by all
    ),
    groups as (select 100 * abs(sum(estimated) / sum(actual) - 1) as error from totals group by ethnic_group),
    areas as (select 50 * sum(abs(estimated - actual)) / sum(actual) as error from totals group by area)
    select 'error in a group''s total, %', avg(error), max(error) from groups
    union all
    select 'people of an area in the wrong group, %', avg(error), max(error) from areas
    union all
    select 'error in a group of 1,000 or more in an area, %', avg(error), max(error)
    from (select 100 * abs(estimated / actual - 1) as error from totals where actual >= 1000)
"""


def main(size: str = "uk", country: str = "realistic") -> int:
    with tempfile.TemporaryDirectory() as folder:
        writing = f"write_demo(*sys.argv[1:], rough_census=True, {COUNTRIES[country]})"
        script = f"import sys; from ethsql.demo import write_demo; {writing}"
        costs = {
            "write": measure(sys.executable, "-c", script, folder, size),
            "load": measure_ethsql("-C", folder, "load"),
            "run": measure_ethsql("-C", folder, "run", "ons"),
        }
        [truth] = Path(folder, "truth").glob("population.*")
        with duckdb.connect(Path(folder, "warehouse", "ethsql.duckdb"), read_only=True) as connection:
            connection.register("truth", connection.sql(f"from '{truth.as_posix()}'"))
            errors = connection.execute(ERRORS).fetchall()

    for stage, cost in costs.items():
        print(f"{stage:<6}{cost.seconds:7.1f} s {cost.cpu_seconds:7.1f} CPU s {cost.peak_mb:7,.0f} MB")
    for name, mean, worst in errors:
        print(f"{name:<50}mean {mean:5.2f}  worst {worst:5.2f}")
    return max(cost.peak_mb for cost in costs.values()) > MEMORY_BUDGET_MB


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
