"""Measures the sizes of the model's error from 2001 to 2011. Nothing from the 2021 Census is read.

python benchmarks/error_sizes.py DATA_FOLDER PROJECT

PROJECT is the example england-wales-2011, already run. The figures printed are those behind the defaults of
[intervals], ref.age_errors and the column `arrived` of ref.group_turnover.
"""

import itertools
import shutil
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from measuring import measure_ethsql

import ethsql
from ethsql.api import Project
from ethsql.project.intervals import Intervals

REGIONS = ["E12000006", "E12000007", "E12000008"]
# The columns of KS006 and KS201EW. Small letters are totals.
IN_2001 = "WBR WIR WHO WBC WBA WAS OMI IND PAK BAN OAS BLC BLA OBL CHI OTH"
IN_2011 = "w WBR WIR WGT WHO m WBC WBA WAS OMI a IND PAK BAN CHI OAS b BLA BLC OBL o ARA OTH"
BROAD = {"white": "WBR WIR WHO", "mixed": "WBC WBA WAS OMI", "asian": "IND PAK BAN OAS CHI", "other": "OTH"}
BROAD["black"] = "BLC BLA OBL"
# The 16 groups of 2001 are to hand only in three regions. Elsewhere nearly all White people were British.
WHITE_ELSEWHERE = {"WBR": 0.979, "WIR": 0.009, "WHO": 0.012}
USUAL = Intervals()
# A DataFrame, which pandas's own types cannot tell from a Series once it is sliced.
Table = Any


def small_areas(file: Path, title_rows: int, columns: str, districts: Mapping[str, str]) -> Table:
    table = pd.read_csv(file, skiprows=title_rows).dropna()
    table.columns = ["name", "lsoa", "all", *columns.split()]
    if "ARA" in table:
        table = table.assign(WHO=table.WHO + table.WGT, OTH=table.OTH + table.ARA)
    table = table.assign(area=table.name.str[:-5].map(districts), msoa=table.name.str[:-1])
    return table.set_index(["area", "msoa", "lsoa"])[IN_2001.split()].astype(float)


def district_codes(project: Project) -> dict[str, str]:
    changes = dict(project.query("select old_area, new_area from ref.area_changes where year <= 2021").values)
    named = "select name, min(area) from ref.areas where level = 'local authority' group by all"
    codes = dict(project.query(named).values) | {"Shepway": "E07000112"}
    return {
        name: str(changes.get(changes.get(code, code), changes.get(code, code)))
        for name, code in codes.items()
    }


def sixteen_group_hindcast(data: Path, example: Path, counted: Table) -> Table:
    """The rest of the country is one outside zone, whose five groups are split as in the three regions."""
    five = pd.read_csv(data / "census/five_groups_2001.csv", index_col="code").drop(counted.index)
    rest = {
        group: five[broad]
        * WHITE_ELSEWHERE.get(group, counted[group].sum() / counted[groups.split()].sum().sum())
        for broad, groups in BROAD.items()
        for group in groups.split()
    }
    census = pd.concat([counted, pd.DataFrame(rest).round()]).rename_axis(
        index="area", columns="ethnic_group"
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(data, folder / "data", copy_function=lambda file, link: Path(link).symlink_to(file))
        own = folder / "data/census/KS006_2001.csv"
        own.unlink(missing_ok=True)
        census.reset_index().melt("area", value_name="persons").assign(year=2001).to_csv(own, index=False)
        text = (example / "ethsql.toml").read_text(encoding="utf-8")
        text = text.replace("later_census = 2011", f"later_census = 2011\nareas = {REGIONS}")
        (folder / "ethsql.toml").write_text(text, encoding="utf-8")
        for command in ("run", "backtest"):
            measure_ethsql("-C", folder, command, "hindcast")
        return ethsql.open_project(folder).query("from results.backtest_model_error")


def log_odds(cells: Table) -> Any:
    return np.log((cells + 0.5) / (cells.rsub(cells.sum(axis=1), axis=0) + 0.5))


def fitted(start: Table, truth: Table) -> tuple[Table, Table]:
    """Scaled to the truth's groups in each area and its total in each row, so only the spread is wrong."""
    for _ in range(20):
        start = (
            start * truth.groupby("area").transform("sum") / (start.groupby("area").transform("sum") + 1e-9)
        )
        start = start.mul(truth.sum(axis=1) / start.sum(axis=1), axis=0)
    return start, 1 - start / (start.groupby("area").transform("sum") + 1e-9)


def best_size(
    errors: Any, estimate: Any, rest: Any, widths: Any, chances: Sequence[float]
) -> tuple[float, float]:
    """The size and the chance that give the best 80% interval score."""

    def score(size: float, chance: float) -> Any:
        own = rest * ((size * widths[estimate.columns]) ** 2 + chance / (estimate + chance))
        people = own * estimate**2
        others = people.rsub(people.sum(axis=1), axis=0) / estimate.rsub(estimate.sum(axis=1), axis=0) ** 2
        reach = 1.2816 * np.sqrt(own + others)
        return (2 * reach + 10 * np.maximum(errors.abs() - reach, 0)).values.mean()

    sizes = [hundredths / 100 for hundredths in range(1, 25)]
    return min(itertools.product(sizes, chances), key=lambda trial: score(*trial))


def by_age(project: Project, widths: Any) -> None:
    cells: Table = project.query("""
        select run, area::varchar as area, ethnic_group::varchar as ethnic_group, bands.age,
            sum(persons) as persons
        from results.population as cells asof join ref.age_errors as bands on cells.age >= bands.age
        where year = 2011 group by all
    """).pivot_table("persons", ["run", "area", "age"], "ethnic_group")
    truth = cells.loc["estimates"]
    estimate, rest = fitted(cells.loc["hindcast"], truth)
    nation = estimate.groupby("age").sum()
    shared = log_odds(truth.groupby("age").sum()) - log_odds(nation)
    local = (log_odds(truth) - log_odds(estimate)).sub(shared, level="age")
    for age in nation.index:
        others = 1 - nation / nation.sum()
        national, _ = best_size(shared.loc[[age]], nation.loc[[age]], others.loc[[age]], widths, [1e-9])
        errors, people, left = (each.xs(age, level="age") for each in (local, estimate, rest))
        own, chance = best_size(errors, people, left, widths, [2, 4, 8])
        print(
            f"ages from {age}: national {national / USUAL.national_error:.1f},"
            f" local {own / USUAL.local_error:.1f}, chance {chance}"
        )


def main(data: Path, example: Path) -> None:
    project = ethsql.open_project(example)
    groups = project.query("from analysis.group_errors where classification = '2011'")
    widths = groups.set_index("ethnic_group").width
    print(
        project.query("""
        select ethnic_group, round(sum(persons) / any_value(people), 2) as arrived from results.components
        inner join (
            select ethnic_group, sum(persons) as people from results.population
            where run = 'estimates' and year = 2011 group by all
        ) using (ethnic_group)
        where run = 'hindcast' and component = 'international_in' group by all order by all
        """).to_string(index=False)
    )
    by_age(project, widths)
    districts = district_codes(project)
    earlier = small_areas(data / "census/KS006_2001_lsoa.csv.gz", 6, IN_2001, districts)
    later = small_areas(data / "census/KS201EW_2011_lsoa.csv.gz", 7, IN_2011, districts)
    for level in ("msoa", "lsoa"):
        start, truth = (each.groupby(["area", level]).sum() for each in (earlier, later))
        start, truth = start.align(truth, join="inner")
        estimate, rest = fitted(start + 0.5, truth)
        size, chance = best_size(log_odds(truth) - log_odds(estimate), estimate, rest, widths, [8, 16, 32])
        print(f"{level} within its district: local_error {size:.2f}, chance_error {chance}")
    print(
        sixteen_group_hindcast(data.resolve(), example, earlier.groupby("area").sum()).to_string(index=False)
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
