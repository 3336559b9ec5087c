"""One run of the invented borough, against what its formula gives by hand."""

import json
import re

import pytest
from borough import CAMPUS, FIELDS, MSOAS, NORTH, OLD_MSOA, QUAY, SOUTH, SUBURB, census_of

from ethsql.publish.extract import Choices, extracts
from ethsql.read.opening.formats import read_sheets
from ethsql.warehouse.comments import undescribed
from ethsql.warehouse.file import open_warehouse, warehouse_path


def people(project, year, area, where="true"):
    return project.value(
        "select sum(persons) from results.population"
        f" where run = 'msoa' and year = {year} and area = '{area}' and {where}"
    )


def test_the_areas_add_up_to_the_parent_in_every_cell(finished_borough):
    cells = finished_borough.rows(
        """
        select year, ethnic_group, age, sum(persons) from results.population
        inner join base.areas using (run, area)
        group by year, district, ethnic_group, sex, age
        """
    )
    assert len(cells) == 11 * 2 * 5 * 2 * 19
    for year, group, age, persons in cells:
        each_age = {"WHITE": 80, "ASIAN": 20 + year - 2021}.get(group, 0)
        assert persons == pytest.approx(each_age * (1 if age == 90 else 5), abs=1e-6)


def test_the_start_is_the_census(finished_borough):
    for msoa in MSOAS:
        for group in ("WHITE", "ASIAN"):
            found = people(finished_borough, 2021, msoa, f"ethnic_group = '{group}'")
            assert found == pytest.approx(census_of(msoa)[group], abs=2)
    assert people(finished_borough, 2021, CAMPUS, "age = 20") == pytest.approx(700)


def test_a_cohort_ages_on_as_far_as_its_people_stay(finished_borough):
    # Those aged 50 have five years at 4% and five at 3% ahead of them, and those aged 54 have one and nine.
    staying = sum(0.96**years * 0.97 ** (10 - years) for years in range(1, 6)) / 5
    assert people(finished_borough, 2031, SUBURB, "age = 60") == pytest.approx(
        1100 * (0.25 + 0.3 * staying), rel=0.02
    )
    assert people(finished_borough, 2031, SUBURB, "age = 50") < 1100 * 0.4


def test_a_student_area_keeps_its_ages_and_passes_none_on(finished_borough):
    assert people(finished_borough, 2025, CAMPUS, "age = 20") == pytest.approx(0.7 * 1040, rel=0.03)
    assert people(finished_borough, 2025, CAMPUS, "age = 25") == pytest.approx(0.25 * 1040, rel=0.03)


def test_a_group_spreads_to_an_area_that_had_none(finished_borough):
    assert people(finished_borough, 2021, FIELDS, "ethnic_group = 'ASIAN'") == pytest.approx(0, abs=0.1)
    assert people(finished_borough, 2025, FIELDS, "ethnic_group = 'ASIAN'") > 10


def test_new_homes_draw_movers_from_the_rest_of_the_district(finished_borough):
    moved = dict(
        finished_borough.rows(
            "select area, sum(persons) from results.components"
            " where component = 'new_homes' and year = 2026 group by all"
        )
    )
    # Of 460 people, the fields' own quarter of the district would have supplied a quarter.
    assert moved[FIELDS] == pytest.approx(0.75 * 460, rel=0.1)
    assert sum(moved.values()) == pytest.approx(0, abs=1e-6) and moved[MSOAS[4]] == pytest.approx(0, abs=1e-6)

    def gain(where):
        return people(finished_borough, 2026, FIELDS, where) - people(finished_borough, 2025, FIELDS, where)

    # The fields had almost no Asian people, and the district has 25 in 105.
    assert gain("ethnic_group = 'ASIAN'") > 0.2 * 460
    assert gain("age = 25") > 4 * gain("age = 70") > 0


def test_wards_boards_and_neighbourhoods_are_sums_of_their_parts(finished_borough):
    totals = {
        (geography, name): persons
        for geography, name, persons in finished_borough.rows(
            "select geography, area_name, persons from analysis.totals"
            " where run = 'msoa' and year = 2021 and ethnic_group = 'ALL'"
        )
    }
    size = {msoa: sum(census_of(msoa).values()) for msoa in MSOAS}
    assert totals["area", "North 001"] == pytest.approx(size[CAMPUS])
    assert totals["district", "Hartlepool"] == pytest.approx(18200)
    assert totals["ward", "All Saints"] == pytest.approx(size[CAMPUS] + size[SUBURB] / 2)
    assert totals["care board", "Both Banks"] == pytest.approx(2 * 18200)
    assert totals["neighbourhood", "Riverside"] == pytest.approx(size[FIELDS] + 18200 / 2)
    assert "Places of kind 'ward' cut through 1 of the areas" in finished_borough.summary


def test_explain_takes_a_small_area_or_a_place_made_of_them(finished_borough):
    said = finished_borough.succeeds("explain", "msoa", "--area", "North 004", "--year", "2026").stdout
    assert f"North 004 ({FIELDS})" in said and "new_homes" in said and "These add up" in said
    assert "its 2 in the run" in finished_borough.succeeds("explain", "msoa", "--area", "Riverside").stdout


def test_an_export_names_the_areas_and_sums_the_districts(finished_borough, tmp_path):
    choices = ("--geography", "msoa,local authority", "--years", "2021")
    finished_borough.succeeds("export", "msoa", "-o", tmp_path / "out.csv", *choices)
    text = (tmp_path / "out.csv").read_text(encoding="utf-8")
    assert all(word in text for word in ("North 001", NORTH, SOUTH)) and "All Saints" not in text


@pytest.mark.slow
def test_a_workbook_gives_the_new_homes_as_an_assumption(finished_borough, tmp_path):
    finished_borough.succeeds("export", "msoa", "-o", tmp_path / "out.xlsx")
    [told] = (str(sheet.rows) for sheet in read_sheets(tmp_path / "out.xlsx") if sheet.name == "Assumptions")
    assert "published projection" not in told
    assert "200 new homes, finished in the years to mid-2026, are taken to hold 2.3 people" in told


@pytest.mark.slow
def test_a_large_run_is_published_for_fewer_years(finished_borough, tmp_path, monkeypatch):
    monkeypatch.setattr("ethsql.publish.fewer_years._MOST_AREA_YEARS", 18)
    for command, name in (("report", "out.html"), ("export", "out.xlsx")):
        said = finished_borough.succeeds(command, "msoa", "-o", tmp_path / name).stderr
        assert "only mid-2021, mid-2026 and mid-2031 are given" in " ".join(said.split())


@pytest.mark.slow
def test_ranges_are_the_same_for_an_area_alone(finished_borough):
    def upper(*areas):
        with extracts(finished_borough.folder, ["msoa"], Choices("2031", areas)) as [run]:
            axes = {"area": run.places.areas, "year": run.year_axis, "ethnic_group": run.groups}
            first = f"select upper_80 from ({run.limits.of(axes)}) where area = 0 order by ethnic_group"
            return [row[0] for row in run.connection.execute(first).fetchall()]

    assert upper("North 001") == pytest.approx(upper()) and upper()[0] > people(
        finished_borough, 2031, CAMPUS, "ethnic_group = 'WHITE'"
    )


def test_every_stored_column_is_described(finished_borough):
    with open_warehouse(warehouse_path(finished_borough.folder), write=False) as connection:
        assert undescribed(connection) == []


@pytest.mark.slow
def test_a_hex_map_of_the_old_areas_draws_the_new_ones(finished_borough, tmp_path):
    codes = [CAMPUS, SUBURB, OLD_MSOA, *MSOAS[4:]]
    hexes = {code: {"q": place, "r": 0, "n": "Ynys M\xf4n"} for place, code in enumerate(codes)}
    (tmp_path / "map.hexjson").write_bytes(json.dumps({"hexes": hexes}, ensure_ascii=False).encode("latin-1"))
    finished_borough.succeeds(
        "report", "msoa", "--map", tmp_path / "map.hexjson", "-o", tmp_path / "out.html"
    )
    paths = dict(
        re.findall(r'"(E0209\d+)": ?"(M[^"]+)"', (tmp_path / "out.html").read_text(encoding="utf-8"))
    )
    assert paths.keys() == set(MSOAS) and paths[QUAY] != paths[FIELDS]


def test_a_district_has_the_same_range_by_its_small_areas_and_each_of_them_a_wider_one(finished_borough):
    widths = """
        select run, geography, area, (upper_80 - lower_80) / persons from analysis.ranges
        where ethnic_group = 'ASIAN' and year = 2031 and persons > 0
    """
    found = {row[:3]: row[3] for row in finished_borough.rows(widths)}
    districts = {key[2]: width for key, width in found.items() if key[:2] == ("msoa", "district")}
    own = {key[2]: width for key, width in found.items() if key[0] != "msoa" and key[1] == "area"}
    assert districts and districts == pytest.approx(own)
    assert max(width for key, width in found.items() if key[:2] == ("msoa", "area")) > max(own.values())
