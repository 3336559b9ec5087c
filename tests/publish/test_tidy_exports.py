import csv

import duckdb
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook
from shire import BROAD, ages_in, stored, total

from ethsql.publish.axes import Member, rounded, tabulated


def exported(project, folder, *arguments):
    project.succeeds("export", *arguments, "-o", folder / "out.csv")
    with (folder / "out.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(("run", "suffix"), [("low", "csv"), ("banded", "csv"), ("bare", "parquet")])
def test_by_default_every_stored_cell_is_a_row(shire, tmp_path, run, suffix):
    path = tmp_path / f"out.{suffix}"
    shire.succeeds("export", run, "-o", path)
    found = pd.read_csv(path) if suffix == "csv" else duckdb.read_parquet(str(path)).df()

    def by_cell(frame):
        keys = frame[["year", "area", "ethnic_group", "sex", "age"]].astype(object)
        return dict(zip(map(tuple, keys.where(keys.notna(), None).values), frame["persons"], strict=True))

    cells = stored(shire, "population", run)
    assert len(found) == len(cells)
    assert by_cell(found) == pytest.approx(by_cell(cells), abs=0.000051)
    assert set(found["warning"]) == {"SYNTHETIC DATA"}
    first = "'=1+1" if suffix == "csv" else "=1+1"
    assert list(found["area_name"].unique()) == [first, "<b>x</b>", "King's Lynn"]


def test_choices_of_years_geography_classification_and_ages(shire, tmp_path):
    choices = "--years 2011,2013-2020 --geography catchment --classification broad --ages 0,18,60 --round 10"
    rows = exported(shire, tmp_path, "low", *choices.split())
    cells = stored(shire, "population", "low")
    assert len(rows) == 2 * 2 * 2 * 2 * 3
    assert {(row["year"], row["basis"]) for row in rows} == {("2011", "estimate"), ("2013", "projection")}
    for row in rows:
        choice = {"groups": BROAD[row["ethnic_group"]], "ages": ages_in(row["age_band"]), "sex": row["sex"]}
        assert int(row["persons"]) == round(total(cells, row["area"], year=int(row["year"]), **choice), -1)


def test_areas_named_by_a_wider_place_or_a_list(shire, tmp_path):
    def areas(*choices):
        return {row["area"]: row["area_name"] for row in exported(shire, tmp_path, "bare", *choices)}

    assert list(areas("--areas", "Place N")) == ["A", "B"]
    assert areas("--areas", "A,C", "--geography", "all,region") == {"ALL": "All chosen areas", "S": "Place S"}


def test_components_keep_their_details(shire, tmp_path):
    rows = exported(shire, tmp_path, "high", "--components", "--years", "2012", "--areas", "A")
    settled = {
        row["detail"]: float(row["persons"])
        for row in rows
        if row["component"] == "resettlement" and row["ethnic_group"] == "BLUE"
    }
    assert settled == pytest.approx({"child": 3 * 1.7 * 2 * 16, "adult": 3 * 1.7 * 2 * 55})


def test_a_census_classification_is_regrouped_by_the_crosswalk(finished_village, tmp_path):
    choices = "--classification broad --years 2011 --geography all --ages all --no-sex"
    rows = exported(finished_village, tmp_path, "village", *choices.split())
    assert {row["ethnic_group"]: float(row["persons"]) for row in rows} == pytest.approx(
        {"WHITE": 22 * 102 * 1.1, "ASIAN": 8 * 102 * 1.1}
    )
    assert "warning" not in rows[0]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("lw", "Did you mean 'low'?"),
        ("bare --years 2015", "no figures for 2015, only for 2011 and 2021"),
        ("bare --years last", "should be like 2021"),
        ("bare --areas Z", "any place 'Z'"),
        ("bare --geography regoin", "Did you mean 'region'?"),
        ("bare --classification 2011", "has no place for"),
        ("bare --classification brod", "Did you mean 'broad'?"),
        ("bare --components", "has no components"),
        ("bare --ages 0,16", "has no ages"),
        ("banded --ages 0,16", "none of the run's bands starts at 16. They start at 0, 5, 15, 45"),
        ("bare --preset release", "A .csv file is always tidy"),
    ],
)
def test_a_bad_choice_is_explained(shire, tmp_path, arguments, expected):
    assert expected in shire.fails("export", *arguments.split(), "-o", tmp_path / "out.csv")
    assert not list(tmp_path.iterdir())


def test_an_unknown_format_is_wrong_usage(shire, tmp_path):
    assert shire("export", "low", "-o", tmp_path / "out.xls").exit_code == 2
    assert shire("report", "low", "-o", tmp_path / "out.pdf").exit_code == 2


def test_an_out_of_date_run_is_marked_in_every_file(shire, tmp_path):
    project = shire.copy(tmp_path / "shire")
    project.edit("sql/bare/population.sql", "year / 2011", "year / 2012")
    assert exported(project, tmp_path, "bare")[0]["warning"] == "SYNTHETIC DATA; OUT OF DATE"
    notice = "because sql/bare/population.sql has changed"
    assert notice in project.succeeds("export", "bare", "-o", tmp_path / "out.xlsx").stderr
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    assert all(notice in book.get_sheet_by_name(name).to_python()[2][0] for name in book.sheet_names)
    project.succeeds("report", "bare", "-o", tmp_path / "out.html")
    assert notice in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert notice in project.succeeds("query", "select count(*) from results.population").stderr


@pytest.mark.parametrize(
    ("figure", "expected"), [(149.9999999999, 200), (149.99, 100), (-150, -200), (-3, 0)]
)
def test_a_half_rounds_away_from_zero_whatever_the_noise(figure, expected):
    [(text,)] = duckdb.sql(f"select {rounded(f'({figure})::double', 100)}::varchar").fetchall()
    assert text == f"{expected}.0"


@given(
    st.lists(st.dictionaries(st.sampled_from("abcd"), st.sampled_from([0.25, 1.0]), min_size=1), min_size=1)
)
def test_overlapping_members_each_get_their_own_weighted_sum(members):
    people = {"a": 1, "b": 10, "c": 100, "d": 1000}
    values = ", ".join(f"('{area}', {persons})" for area, persons in people.items())
    table = f"(from (values {values}) as t (area, persons))"
    found = duckdb.sql(
        tabulated(table, {"area": "varchar"}, {"area": [Member("", "", parts) for parts in members]})
    ).fetchall()
    assert dict(found) == {
        position: sum(people[area] * weight for area, weight in parts.items())
        for position, parts in enumerate(members)
    }
