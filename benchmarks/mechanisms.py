"""Scores the example england-wales-2011 without each of its mechanisms in turn, for docs/accuracy.md.

python benchmarks/mechanisms.py DATA_FOLDER NEW_PROJECT_FOLDER
"""

import re
import sys
from pathlib import Path

import duckdb
from measuring import measure_ethsql

WITHOUT = {
    "pupils": "evidence_drift=0",
    "own ages of moving": "own_moving_ages=false",
    "young migrants": "migrant_ages=[0,110]",
    "usual groups": "use_usual_groups=false",
    "short stayers": "short_stay_years=0",
    "catchments": "catchment_weight=0",
    "past errors": "past_weight=0",
}
SCORES = """
    select majority_error, misallocation, wrong_group, wrong_band,
        (select avg(wrong_band) from results.backtest_ages
         where run = $run and estimate = 'run' and ethnic_group <> 'ALL') as mean_wrong_band
    from results.backtest_scores
    inner join results.backtest_ages using (run, estimate)
    where run = $run and estimate = 'run' and scheme = 'all' and ethnic_group = 'ALL' and age is null
"""


def show(folder: Path, run: str, label: str) -> None:
    measure_ethsql("-C", folder, "backtest", run)
    with duckdb.connect(folder / "warehouse" / "ethsql.duckdb", read_only=True) as connection:
        [scores] = connection.execute(SCORES, {"run": run}).fetchall()
    print(f"{label:<30}", *(f"{score:7.3f}" for score in scores), flush=True)


def main(data: Path, folder: Path) -> None:
    measure_ethsql("init", folder, "--example", "england-wales-2011")
    measure_ethsql("-C", folder, "run", "--data", data)
    print("White British error, misallocation, wrong group by age, wrong band, and its mean over groups")
    show(folder, "estimates", "the example")
    for label, setting in WITHOUT.items():
        measure_ethsql("-C", folder, "run", "estimates", "--as", "trial", "--set", setting)
        show(folder, "trial", f"without {label}")
    project = folder / "ethsql.toml"
    text = project.read_text(encoding="utf-8")
    project.write_text(re.sub(r"\[\[inputs\.internal_moves\]\]\n(.+\n)+", "", text), encoding="utf-8")
    measure_ethsql("-C", folder, "run")
    show(folder, "estimates", "without the real routes")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
