"""Small areas against a truth: the synthetic country's, and the 2021 Census."""

import csv

import duckdb
import pytest
from support import Sandbox, ethsql

from ethsql.demo import write_demo

pytestmark = pytest.mark.slow
SCORES = """
    select estimate, majority_error, misallocation from results.backtest_scores
    where run = '{}' and scheme = 'all'
"""
_PROJECT = """
[project]
synthetic = true

[runs.regions]
method = "truth"
base_year = 2001
end_year = 2009

[runs.lsoa]
method = "small_area"
parent_run = "regions"
level = "lsoa"
base_year = 2001
end_year = 2009

[runs.ward]
extends = "lsoa"
level = "ward"

[[inputs.small_area_census]]
file = "census.csv"

[[inputs.small_area_estimates]]
file = "estimates.csv"

[[inputs.small_area_lookup]]
file = "lookup.csv"
"""
_GROUPS = """-- The groups.
-- defines: ethnic_group
select classification, ethnic_group from ref.ethnic_groups where classification = '2001'
"""
_POPULATION = """
select year, district as area, ethnic_group, sex, age, sum(persons) as persons
from {truth} inner join input.small_area_lookup using (area) semi join truth.groups using (ethnic_group)
group by year, district, ethnic_group, sex, age
"""
_TABLES = {
    "census": (2001, "year, area, ethnic_group, sex, age"),
    "estimates": (2008, "year, area, sex, age"),
    "later": (2009, "year, area, ethnic_group"),
}


def scores(project, run):
    return {estimate: errors for estimate, *errors in project.rows(SCORES.format(run))}


def test_wards_and_lsoas_of_the_synthetic_country_beat_its_census(tmp_path):
    """Its areas stand for LSOAs, pairs of them for wards, and its regions' true figures for a parent run."""
    demo = write_demo(tmp_path / "country", areas=24)
    with (demo.folder / "reference/areas.csv").open(encoding="utf-8") as file:
        areas = sorted(
            (row["parent"], row["area"]) for row in csv.DictReader(file) if row["area"] in demo.areas
        )
    regions = sorted({region for region, _ in areas})
    project = Sandbox(tmp_path / "project")
    lookup = [
        (
            f"E01090{area[-3:]}",
            f"E0509{regions.index(region)}{place // 2:03}",
            f"E0600000{regions.index(region) + 1}",
        )
        for place, (region, area) in enumerate(areas)
    ]
    project.write_csv("data/lookup.csv", "LSOA code,Ward code,LAD code", lookup)
    truth = (
        f"(select * replace ('E01090' || area[-3:] as area) from read_csv('{demo.true_population}',"
        " types = {'sex': 'varchar'}))"
    )
    project.write("ethsql.toml", _PROJECT)
    project.write("sql/truth/groups.sql", _GROUPS)
    project.write("sql/truth/population.sql", _POPULATION.format(truth=truth))
    for name, (year, keys) in _TABLES.items():
        query = f"select {keys}, sum(persons) as persons from {truth} where year = {year} group by all"
        duckdb.execute(f"copy ({query}) to '{project.folder / 'data' / name}.csv'")
    project.succeeds("run")
    for run in ("lsoa", "ward"):
        project.succeeds("backtest", run, "--census", project.folder / "data/later.csv")
        found = scores(project, run)
        assert found["run"][1] < found["shares_held"][1] / 2


def test_the_msoas_of_2011_meet_the_census_of_2021(shared_data, tmp_path):
    project = Sandbox(tmp_path / "neighbourhoods")
    assert ethsql("init", project.folder, "--example", "neighbourhoods-2011").exit_code == 0
    project.succeeds("run", "msoa", "--data", shared_data)
    assert project.value("select count(*) from base.areas where run = 'msoa'") == 7201
    project.succeeds("backtest", "msoa")
    found = scores(project, "msoa")
    assert found["run"][0] <= 1.9 and found["run"][1] <= 3.5
    assert found["run"][1] < found["simple_scaling"][1] < found["shares_held"][1]
