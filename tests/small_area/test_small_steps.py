"""Single steps against independent workings, and publishers' layouts for small areas."""

import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import Bench, Sandbox, ethsql
from xlsxwriter import Workbook

from ethsql.project.resources import Resources
from ethsql.publish.report.honeycomb import honeycomb
from ethsql.warehouse.reference import build_reference

KEYS = "area integer, district integer, ethnic_group integer, sex integer, age integer, persons double"


@pytest.fixture(scope="module")
def bench():
    return Bench("small_area")


@settings(max_examples=8)
@given(st.integers(0, 10**6))
def test_any_cells_are_made_to_meet_both_margins(bench, seed):
    random = np.random.default_rng(seed)
    cells = random.random((5, 4)) * (random.random((5, 4)) < 0.6)
    cells[0, 0] = 1
    totals = random.dirichlet(np.ones(5)) * cells.sum()
    bench.given("cells", KEYS, [(*at[:1], 0, at[1], 0, 0, float(each)) for at, each in np.ndenumerate(cells)])
    bench.given("totals", KEYS, [(area, 0, 0, 0, 0, float(each)) for area, each in enumerate(totals)])
    parent = "(select distinct district, ethnic_group, sex, age, 0 as mix from cells)"
    met = bench.macro("met_exactly", "cells", "totals", parent)
    rows = bench.rows(f"select persons from ({met}) order by area, ethnic_group")
    found = np.reshape(rows, cells.shape)
    assert found.sum(0) == pytest.approx(cells.sum(0)) and found.sum(1) == pytest.approx(totals)
    assert found.min() >= 0


def test_the_grid_finds_the_nearest_areas(bench):
    points = np.random.default_rng(1).random((300, 2)) * 50_000
    bench.given(
        "base.small_positions",
        "area integer, x double, y double",
        [(n, *at) for n, at in enumerate(points.tolist())],
    )
    bench.given("base.small_areas", "area integer, district integer", [(n, 0) for n in range(300)])
    bench.build("base.small_neighbours")
    distances = np.hypot(*(points[:, None] - points).T)
    nearest = {(area, int(other)) for area in range(300) for other in np.argsort(distances[area])[1:7]}
    assert len(nearest & set(bench.rows("from base.small_neighbours"))) > 0.98 * len(nearest)


def test_a_hex_map_keeps_its_places_and_other_points_never_overlap():
    def centres(points):
        return {code: tuple(np.mean(rings[0], axis=0).round(3)) for code, rings in honeycomb(points).items()}

    hexes = {f"{q} {r}": (q + r % 2 / 2, r * 0.75**0.5) for q in range(4) for r in range(4)}
    placed = centres(hexes | {"new": hexes["3 3"]})
    assert all(placed[code] == pytest.approx(at, abs=1e-3) for code, at in hexes.items())
    assert np.hypot(*np.subtract(placed["new"], hexes["3 3"])) == pytest.approx(1, abs=1e-2)
    points = np.random.default_rng(1).random((80, 2)) * 9000
    spread = centres({f"{number:02}": tuple(at) for number, at in enumerate(points)})
    assert len(set(spread.values())) == 80
    assert np.corrcoef(points[:, 0], [spread[code][0] for code in sorted(spread)])[0, 1] > 0.95


def test_a_grouping_keeps_the_order_of_its_rows(bench):
    build_reference(bench.connection, Resources())
    order = "select classification, string_agg(ethnic_group, ' ' order by position) from ref.ethnic_groups"
    groups = bench.mapping(f"{order} group by all")
    assert groups["gla17"].startswith("WBR WIR WHO WBC")
    assert groups["leeds"].startswith("WBI WHO MIX IND PAK")


def loaded(folder, table, entry):
    project = Sandbox(folder)
    project.write("ethsql.toml", f"[[inputs.{table}]]\n{entry}\n")
    project.succeeds("load")
    return project


AGES = [*map(str, range(90)), "90+"]
BY_SEX = [f"{sex}{age}" for sex in "FM" for age in range(91)]
WORKBOOKS = {
    "from 2021": {
        f"Mid-{year} MSOA 2021": [
            [f"Estimates by single year of age and sex for 2021 Middle layer Super Output Areas, mid-{year}"],
            ["This worksheet contains one table."],
            ["To turn off freeze panes select the 'View' ribbon"],
            ["LAD 2023 Code", "LAD 2023 Name", "MSOA 2021 Code", "MSOA 2021 Name", "Total", *BY_SEX],
            *(
                ["E06000001", "Hartlepool", f"E0209000{n}", f"Hartlepool 90{n}", 273, *[1] * 91, *[2] * 91]
                for n in (1, 2)
            ),
        ]
        for year in (2022, 2023)
    },
    "to 2020": {
        f"Mid-2020 {sex}": [
            ["Contents"],
            [],
            [f"Table SAPE23DT4: Mid-2020 Population Estimates for Middle Layer Super Output Areas, {sex}"],
            [],
            [
                "MSOA Code",
                "MSOA Name",
                "LA Code (2018 boundaries)",
                "LA name (2018 boundaries)",
                "All Ages",
                *AGES,
            ],
            *(
                [f"E0209000{n}", f"Hartlepool 90{n}", "E06000001", "Hartlepool", 91 * each, *[each] * 91]
                for n in (1, 2)
            ),
        ]
        for sex, each in (("Persons", 3), ("Males", 2), ("Females", 1))
    },
}


@pytest.mark.parametrize(("edition", "years"), [("from 2021", [2022, 2023]), ("to 2020", [2020])])
def test_onss_workbooks_of_estimates_are_read(tmp_path, edition, years):
    with Workbook(tmp_path / "sape.xlsx") as book:
        for name, rows in ({"Contents": [["Contents"], ["Table", "Title"]]} | WORKBOOKS[edition]).items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    project = loaded(tmp_path, "small_area_estimates", 'file = "sape.xlsx"')
    assert project.rows(
        "select year, sex, sum(persons), count(*) filter (age_to is null) from input.small_area_estimates"
        " where area = 'E02090002' group by all order by all"
    ) == [(year, sex, 91 * each, 1) for year in years for sex, each in (("F", 1), ("M", 2))]


def test_the_level_is_chosen_from_a_nomis_zip(tmp_path):
    bands = [
        "4 years and under",
        *(f"{age} to {age + 4} years" for age in range(5, 85, 5)),
        "85 years and over",
    ]
    header = ",".join(["date,geography,geography code,Age: Total", *(f"Age: Aged {band}" for band in bands)])
    with zipfile.ZipFile(tmp_path / "ts007a.zip", "w") as archive:
        for level, code in {"lsoa": "E01090001", "ltla": "E06000001", "msoa": "E02090001"}.items():
            archive.writestr(f"census2021-ts007a-{level}.csv", f"{header}\n2021,Name,{code},126{',7' * 18}\n")
    project = loaded(tmp_path, "small_area_ages", 'file = "ts007a.zip"\nsheets = "*-msoa.csv"')
    assert project.rows("select area, count(*), sum(persons) from input.small_area_ages group by all") == [
        ("E02090001", 18, 126)
    ]


def test_a_stock_of_dwellings_is_not_taken_for_new_homes(tmp_path):
    (tmp_path / "stock.csv").write_text("Dwelling stock\nyear,LSOA code,dwellings\n2022,E01090001,700\n")
    assert "the stock of homes" in ethsql("read", "new_homes", tmp_path / "stock.csv").stderr
