"""Replicates, their quantiles, and where those are shown."""

from statistics import NormalDist

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import Bench
from village import FIRST

REPLICATES = (
    "select replicate, year, area, ethnic_group, sex, age, persons from results.replicates order by all"
)
LIMITS = ["lower_95", "lower_80", "upper_80", "upper_95"]


@pytest.fixture(scope="module")
def drawn(finished_village, tmp_path_factory):
    project = finished_village.copy(tmp_path_factory.mktemp("drawn") / "village")
    project.succeeds("intervals", "village", "--replicates", 2, "--workers", 1, "--ages", "0,16")
    return project


def replicates(project):
    columns = ["replicate", "year", "area", "ethnic_group", "sex", "age", "persons"]
    return pd.DataFrame(project.rows(REPLICATES), columns=columns)


def quantiles(cells):
    return np.quantile(cells.groupby("replicate").persons.sum(), [0.025, 0.1, 0.9, 0.975])


def test_draws_are_standard_normal_and_independent():
    bench = Bench(replicate=1)
    first, second = (bench.macro("normal_draw", label, ["range"]) for label in "ab")
    [found] = bench.rows(
        "select avg(a), stddev(a), quantile_cont(a, 0.9), corr(a, b)"
        f" from (select {first} as a, {second} as b from range(40000))"
    )
    assert found == pytest.approx((0, 1, 1.2816, 0), abs=0.025)


def test_ten_stratified_draws_fall_one_in_each_tenth_of_the_normal_curve_in_any_order():
    bench = Bench(replicate=1)
    draw = bench.macro("stratified_draw", "a", ["key"], "number", 10)
    drawn = f"(select key, number, {draw} as z from range(2000) as keys (key), range(10) as draws (number))"
    for (draws,) in bench.rows(f"select list(z order by z) from {drawn} group by key"):
        assert [NormalDist().cdf(z) for z in draws] == pytest.approx(
            [tenth / 10 + 0.05 for tenth in range(10)], abs=0.051
        )
    for found in bench.rows(f"select avg(z), stddev(z) from {drawn} group by number"):
        assert found == pytest.approx((0, 1), abs=0.08)


def test_a_rate_from_99_events_is_out_by_a_tenth():
    bench = Bench(replicate=1)
    rate = f"1 {bench.macro('times_chance', 'a', ['range'], '99')}"
    assert bench.rows(f"select avg({rate}), stddev({rate}) from range(20000)") == [
        pytest.approx((1, 0.1), abs=0.003)
    ]
    assert Bench().macro("times_chance", "a", ["range"], "99") == ""


def test_the_survey_is_drawn_within_its_own_interval():
    bench = Bench(replicate=1)
    columns = (
        "year int, period text, area text, direction text, birthplace text, persons double, margin double"
    )
    bench.given("input.passenger_survey", f"{columns}, file text", [])
    bench.connection.execute(
        "insert into input.passenger_survey"
        " select 2012, 'mid-year', 'A', 'in', range, 1000, 196, 'f' from range(5000)"
    )
    bench.given("input.files", "file text, position int", [("f", 1)])
    bench.given("base.area_lookup", "source text", [("A",)])
    bench.given("ref.birthplace_pools", "birthplace text, pool text", [])
    bench.build("base.survey_flows")
    assert bench.rows("select avg(persons), stddev(persons) from base.survey_flows") == [
        pytest.approx((1000, 100), abs=5)
    ]


def test_every_replicate_keeps_the_base_and_the_official_totals(drawn):
    cells = replicates(drawn)
    assert sorted(set(cells.replicate)) == list(range(1, 21))
    first = cells.query("area == @FIRST and sex == 'F' and age == 0")
    assert first.query("year == 2011 and ethnic_group == 'IND'").persons.tolist() == pytest.approx(
        [16 * 3.3] * 20
    )
    later = first.query("year == 2012")
    assert later.groupby("replicate").persons.sum().tolist() == pytest.approx([16 * 12] * 20)
    assert later.query("ethnic_group == 'IND'").persons.nunique() == 20


def test_limits_are_quantiles_of_totals_in_the_view_the_csv_and_the_workbook(drawn, tmp_path):
    cells = replicates(drawn).query("year == 2012")
    indian = quantiles(cells.query("ethnic_group == 'IND'"))
    view = f"select {', '.join(LIMITS)} from analysis.intervals where year = 2012 and ethnic_group = 'IND'"
    assert drawn.rows(f"{view} and geography = 'all'") == [pytest.approx(indian)]

    choices = ["--geography", "all", "--classification", "broad", "--ages", "0,16", "--years", 2012]
    drawn.succeeds("export", "village", "-o", tmp_path / "a.csv", *choices)
    row = pd.read_csv(tmp_path / "a.csv").query("ethnic_group == 'ASIAN' and sex == 'M' and age == 16")
    asian_men = cells.query("ethnic_group != 'WBR' and sex == 'M' and age == 16")
    assert row[LIMITS].to_numpy()[0] == pytest.approx(quantiles(asian_men), abs=1e-4)

    drawn.succeeds("export", "village", "-o", tmp_path / "a.xlsx", "--round", 1)
    rows = openpyxl.load_workbook(tmp_path / "a.xlsx")["Intervals"].iter_rows(values_only=True)
    whole = next(row for row in rows if (row[3], row[5]) == (2012, "IND"))
    assert list(whole[-4:]) == indian.round().tolist()


def test_an_export_that_is_too_fine_says_how_to_get_limits(drawn, tmp_path):
    assert "--ages broad" in drawn.succeeds("export", "village", "-o", tmp_path / "a.csv").stderr
    assert "lower_80" not in pd.read_csv(tmp_path / "a.csv")


def test_bands_finer_than_the_replicates_take_the_default_ranges(drawn, finished_village, tmp_path):
    for name, project in {"drawn": drawn, "plain": finished_village}.items():
        project.succeeds("export", "village", "-o", tmp_path / f"{name}.csv", "--ages", 5)
    found, usual = (pd.read_csv(tmp_path / f"{name}.csv") for name in ("drawn", "plain"))
    assert found.equals(usual) and (found.upper_80 > found.lower_80).any()


def test_a_backtest_counts_the_shares_within_the_limits(drawn, tmp_path):
    project = drawn.copy(tmp_path / "copy")
    cells = replicates(project).query("year == 2012 and area == @FIRST")
    # The census agrees with the median Chinese share, and is far from the other two.
    chinese = cells.query("ethnic_group == 'CHI'").groupby("replicate").persons.sum().median()
    counts = {"CHI": chinese, "IND": 1224 - chinese - 100, "WBR": 100}
    project.write_csv(
        "later.csv", "year,area,ethnic_group,persons", [(2012, FIRST, *row) for row in counts.items()]
    )
    project.succeeds("backtest", "village", "--census", project.folder / "later.csv")
    found = dict(project.rows("select ethnic_group, within_80 from results.backtest_coverage"))
    assert found == pytest.approx({"CHI": 100, "IND": 0, "WBR": 0, "ALL": 100 / 3})


def test_a_run_that_is_out_of_date_gets_no_intervals(village):
    village.edit("ethsql.toml", "age_tilt_rounds = 2", "age_tilt_rounds = 3")
    assert "out of date" in village.fails("intervals", "village", "--workers", 1)


def test_bands_must_start_where_the_runs_do(village):
    assert "starts at 65. The last starts at 50" in village.fails("intervals", "village", "--ages", "0,16,65")
