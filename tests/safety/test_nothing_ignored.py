"""A file, a change or a missing figure takes effect, or is named."""

import openpyxl
import pytest
from support import Bench
from village import COMPONENTS, FIRST, SECOND


def listed(project, table, file):
    with (project.folder / "ethsql.toml").open("a") as stream:
        stream.write(f'\n[[inputs.{table}]]\nfile = "{file}"\n')


def said(result):
    return " ".join(result.stderr.split())


@pytest.mark.parametrize(("name", "present"), [("revised/people.csv", "people.csv"), ("a.csv", "old/a.csv")])
def test_a_namesake_in_another_folder_is_suggested_and_not_loaded(sums, name, present):
    sums.write(f"data/{present}", "year,area,persons\n2000,E06000001,1\n")
    listed(sums, "mid_year_population", name)
    message = sums.fails("run")
    assert f"{name}, for mid_year_population" in message and f"The folder has {present}" in message


def test_files_that_are_overruled_are_named_with_the_gap_and_not_credited(village, tmp_path):
    # The village has 102 cells of 12 people in the first area in 2012, which is 1,224.
    village.write_csv("data/corrected.csv", "year,area,persons", [(2012, FIRST, 1300)])
    village.write_csv("data/later.csv", "year,area,persons", [(2015, FIRST, 1400)])
    village.write_csv("data/births.csv", "year,area,component,persons", [(2012, SECOND, "births", 50)])
    for name, deaths in (("first", 700), ("second", 703)):
        village.write_csv(f"data/{name}.csv", "year,area,ethnic code,deaths", [(2012, FIRST, "A", deaths)])
        listed(village, "local_deaths", f"{name}.csv")
    for table, file in (
        ("mid_year_population", "corrected"),
        ("mid_year_population", "later"),
        ("components", "births"),
    ):
        listed(village, table, f"{file}.csv")
    warnings = said(village.succeeds("run"))
    assert (
        "corrected.csv is not used for 2012, because estimates.csv has more detail. Their totals differ by 76"
        in warnings
    )
    assert "first.csv is not used for 2012, because second.csv takes its place." in warnings
    assert "by 3 " not in warnings
    assert COMPONENTS[SECOND]["births"] == 48
    village.succeeds("export", "village", "-o", tmp_path / "out.xlsx")
    notes = [row[1:] for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Appendix"].values]
    credited = {text.rpartition("(")[2][:-2] for topic, text in notes if topic == "Source"}
    assert credited == {"census.csv", "estimates.csv", "components.csv", "births.csv", "second.csv"}
    revision = "Births.csv revises components.csv for 2012, and is used. Their totals differ by 2 in all."
    assert ("Run note", revision) in notes and "corrected" not in str(notes).lower()


def test_an_input_that_the_method_cannot_use_is_named_even_if_the_run_is_skipped(sums):
    before = (sums.folder / "ethsql.toml").read_text()
    sums.write_csv("data/deaths.csv", "year,area,ethnic code,deaths", [(2001, FIRST, "A", 800)])
    listed(sums, "local_deaths", "deaths.csv")
    warnings = said(sums.succeeds("run"))
    assert "skipped" in warnings and "deaths.csv is not used: method adding" in warnings
    sums.write("ethsql.toml", before)
    assert "deaths.csv" not in said(sums.succeeds("run"))


def test_an_input_that_waits_for_a_setting_names_it(village):
    village.write("data/switching.csv", "former_group,ethnic_group,probability\nWBR,IND,0.1\n")
    listed(village, "switching_rates", "switching.csv")
    assert "switching.csv is not used: it serves only with ethnic_switching" in said(village.succeeds("run"))
    assert village.value("select count(*) from results.inputs where file = 'switching.csv'") == 0


@pytest.mark.parametrize(
    "keys", [["factor=2", "from_year=2030"], ["factor=2", "to_year=2011"], ["target={2013=5}"]]
)
def test_a_change_in_no_year_of_the_run_is_an_error(finished_village, keys):
    arguments = [word for key in keys for word in ("--set", f"fertility.{key}")]
    assert "touches nobody. It applies in no year from 2012 to 2012" in finished_village.fails(
        "run", *arguments
    )


def test_a_run_cut_short_before_a_change_does_not_publish_it(sums, tmp_path):
    change = 'end_year = 2005\nchanges = [{ assumption = "fertility", factor = 2, from_year = 2004 }]'
    sums.edit("ethsql.toml", "end_year = 2001", change)
    sums.succeeds("run", "--to", 2002)
    sums.succeeds("report", "r", "-o", tmp_path / "out.html")
    assert "is multiplied by" not in (tmp_path / "out.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"assumption": "fertility", "factor": 2, "ages": [60, 70]}, "mothers are aged 15 to 49"),
        ({"assumption": "mortality", "factor": 2, "ages": [95, 100]}, "is 90 and over"),
        ({"assumption": "mortality", "factor": 2, "groups": ["IND"]}, "nobody is in"),
        ({"assumption": "international_in", "target": 9, "groups": ["IND"]}, "it scales a flow"),
        ({"assumption": "international_in", "factor": 0, "groups": ["IND"]}, None),
        ({"assumption": "international_in", "target": 9}, None),
        ({"assumption": "mortality", "factor": 2, "ages": [90, 100]}, None),
    ],
)
def test_a_change_at_ages_or_in_groups_with_nobody_is_an_error(change, cause):
    bench = Bench(changes=[change])
    keys = "year integer, area varchar, ethnic_group varchar"
    people = [(2012, "A", group, "F", age, n) for group, n in (("WBR", 5), ("IND", 0)) for age in range(91)]
    bench.given("results.population", f"{keys}, sex varchar, age integer, persons double", people)
    flows = [(2012, "A", "WBR", "international_in", 4), (2012, "A", "IND", "international_in", 0)]
    bench.given("results.components", f"{keys}, component varchar, persons double", flows)
    bench.given("ref.ethnic_groups", "ethnic_group varchar, broad_group varchar", [])
    bench.build("base.scenario")
    [check] = bench.library.model("checks.changes_touch", 2012).checks
    assert [cause in row[-1] for row in bench.rows(check.source.sql)] == [True] * bool(cause)


@pytest.mark.parametrize(
    ("cells", "totals", "failing"),
    [
        ([("A", 1), ("B", 2)], [("A", 1), ("B", 2)], []),
        ([("A", 1), ("B", 2)], [("A", 1), ("B", None)], ["B"]),
        ([("A", 1), ("B", 2)], [("A", 1), ("B", 2), ("B", None)], ["B"]),
        ([("A", 1), ("A", None), ("B", None)], [("A", 1), ("B", 0)], ["A", "B"]),
    ],
)
def test_a_total_that_meets_a_null_fails(cells, totals, failing):
    bench = Bench()
    bench.given("cells", "area varchar, persons double", cells)
    bench.given("totals", "area varchar, persons double", totals)
    check = bench.macro("check_adds_up", "cells", "persons", to="totals", by="area")
    assert [
        area for (area,) in bench.rows(f"select area from ({check}) where passed is not true order by 1")
    ] == failing


def test_other_checks_that_meet_a_null_fail():
    bench = Bench()
    bench.given("cells", "area varchar, persons double", [("A", 1), ("A", None)])
    bench.given("nothing", "area varchar", [])
    assert bench.rows(
        f"select passed from ({bench.macro('check_adds_to_one', 'cells', 'persons', 'area')})"
    ) == [(None,)]
    assert bench.rows(bench.macro("check_never", "cells", "persons > 5", "why")) == [("A", None, "why")]
    bench.given("cells", "area varchar, persons double", [("A", None)])
    assert bench.rows(bench.macro("check_reaches", "nothing", "cells", "area", "why")) == [("A", None, "why")]
