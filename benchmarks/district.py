"""Times a year for one district against a year for all 331, and compares their results.

python benchmarks/district.py DATA_FOLDER

Both are the paper's own method on the files of england-wales-2011. A year's time is that of its models and
checks, in the median year.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
from measuring import measure_ethsql

DISTRICTS = {
    "Birmingham": "E08000025",
    "Brent": "E09000005",
    "Leeds": "E08000035",
    "North Norfolk": "E07000147",
}
LARGEST_SHARE_OF_TIME = 0.2
PLAIN = ("catchment_weight=0", "short_stay_years=0", "past_run=''")
A_YEAR = """
    with steps as (
        select run, year, seconds from results.models union all select run, year, seconds from results.checks
    )
    select run, median(seconds) from (select run, year, sum(seconds) as seconds from steps group by all)
    where year > (select base_year from results.runs where run = 'all') group by all
"""
GAPS = """
    with shares as (
        select run, ethnic_group, sum(persons) / sum(sum(persons)) over (partition by run) as share
        from results.population
        where area = $2 and year = (select end_year from results.runs where run = 'all')
        group by run, ethnic_group
    )
    select 100 * max(abs(alone.share - together.share)), 50 * sum(abs(alone.share - together.share))
    from shares as alone inner join shares as together using (ethnic_group)
    where alone.run = $1 and together.run = 'all'
"""


def main(data: Path) -> int:
    with tempfile.TemporaryDirectory() as folder:

        def run(name: str, *settings: str) -> None:
            words = (word for setting in (*PLAIN, *settings) for word in ("--set", setting))
            measure_ethsql("-C", folder, "run", "estimates", "--data", data, "--as", name, *words)

        measure_ethsql("init", folder, "--example", "england-wales-2011")
        run("all")
        for name, code in DISTRICTS.items():
            run(name, f'areas=["{code}"]', "rest_of=K04000001")
        with duckdb.connect(Path(folder, "warehouse", "ethsql.duckdb"), read_only=True) as connection:
            seconds = dict(connection.execute(A_YEAR).fetchall())
            gaps = {
                name: connection.execute(GAPS, [name, code]).fetchall()[0] for name, code in DISTRICTS.items()
            }

    print(f"{'all areas':<14}{seconds['all']:5.2f} s a year")
    for name, (largest, misallocation) in gaps.items():
        print(
            f"{name:<14}{seconds[name]:5.2f} s a year, {seconds[name] / seconds['all']:.2f} of all areas';"
            f" largest gap in a share {largest:.2f} points, misallocation {misallocation:.2f}"
        )
    return bool(max(seconds[name] for name in DISTRICTS) > LARGEST_SHARE_OF_TIME * seconds["all"])


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
