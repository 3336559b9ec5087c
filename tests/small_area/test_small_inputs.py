"""Official estimates, other boundaries and faulty inputs, each in a short run of the borough."""

import pytest
from borough import CAMPUS, FIELDS, LSOAS, MSOAS, OLD_LSOA, OLD_MSOA, QUAY, add, add_input, census_of
from support import ethsql

slow = pytest.mark.slow
# Out of the 18,564 people of each district in 2023.
TOTALS = dict(zip(MSOAS, (5000, 4000, 4564, 5000, 9000, 9564), strict=True))


def by_area(project, year, where="true", run="msoa"):
    return dict(
        project.rows(
            "select area, sum(persons) from results.population"
            f" where run = '{run}' and year = {year} and {where} group by area"
        )
    )


def run_to(project, year, *settings):
    project.succeeds("run", "msoa", "--to", year, *(word for each in settings for word in ("--set", each)))
    return " ".join(project.succeeds("notes", "msoa").stdout.split())


def test_official_totals_hold_and_their_gap_from_the_parent_is_named(borough):
    # South's are 10% too many.
    rows = [(2023, msoa, total * (1.1 if msoa in MSOAS[4:] else 1)) for msoa, total in TOTALS.items()]
    add_input(borough, "small_area_estimates", "estimates", "year,MSOA code,persons", rows)
    notes = run_to(borough, 2023)
    assert by_area(borough, 2023) == pytest.approx(TOTALS, abs=0.01)
    assert "add up to 38,984, and the districts to 37,128. The widest gap is in Middlesbrough" in notes
    # The year between is half way, as a share of the district.
    assert by_area(borough, 2022)[MSOAS[4]] == pytest.approx(18382 * (0.5 + 9000 / 18564) / 2, abs=1)


@slow
def test_estimates_by_sex_and_broad_age_on_the_old_lsoas_hold(borough):
    lsoas = [*LSOAS[:6], OLD_LSOA, *LSOAS[8:]]
    years = {"0-15": 16, "16-64": 49, "65+": 26}
    shares = {
        "F": [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.4, 0.25, 0.25, 0.25, 0.25],
        "M": [0.2, 0.2, 0.1, 0.1, 0.1, 0.1, 0.2, 0.25, 0.25, 0.25, 0.25],
    }
    for sex, own in shares.items():
        rows = [
            (2022, lsoa, sex, band, round(101 * width * share, 4))
            for lsoa, share in zip(lsoas, own, strict=True)
            for band, width in years.items()
        ]
        add_input(borough, "small_area_estimates", sex, "year,LSOA code,sex,age,persons", rows)
    assert "add up to" not in run_to(borough, 2022)
    assert by_area(borough, 2022, "sex = 'F' and age >= 65")[FIELDS] == pytest.approx(
        0.4 * 101 * 26, abs=0.01
    )
    assert by_area(borough, 2022, "sex = 'M' and age < 65")[CAMPUS] == pytest.approx(0.4 * 101 * 65, abs=0.01)


@slow
def test_estimates_that_lack_an_area_are_named_and_not_used_in_its_district(borough):
    rows = [(2023, msoa, total) for msoa, total in TOTALS.items() if msoa != QUAY]
    add_input(borough, "small_area_estimates", "estimates", "year,MSOA code,persons", rows)
    assert "estimates.csv is not used for 1 of the districts, such as Hartlepool" in run_to(borough, 2023)
    assert by_area(borough, 2023)[MSOAS[4]] == pytest.approx(9000, abs=0.01)


@slow
def test_a_district_that_the_estimates_leave_out_is_named(borough):
    add_input(
        borough,
        "small_area_estimates",
        "north",
        "year,MSOA code,persons",
        [(2023, *each) for each in TOTALS.items()][:4],
    )
    assert "leave out 1 of the districts, such as Middlesbrough" in run_to(borough, 2023)


@slow
def test_a_split_area_is_scored_as_the_sum_of_its_parts(borough):
    later = [
        (2022, lsoa, group, {"WHITE": 300, "ASIAN": 100 * (place % 2)}.get(group, 0))
        for place, lsoa in enumerate(LSOAS[:-1])
        for group in census_of(CAMPUS)
    ]
    borough.write_csv("later.csv", "year,LSOA code,group,persons", later)
    run_to(borough, 2022)
    borough.succeeds("backtest", "msoa", "--census", borough.folder / "later.csv")
    counted = (
        "select area, counted from results.backtest_cells where estimate = 'run' and ethnic_group = 'ASIAN'"
    )
    assert dict(borough.rows(counted)) == dict.fromkeys(MSOAS[:5], 100)
    borough.write_csv(
        "later.csv", "year,area,group,persons", [(2022, "E06000001", *row[2:]) for row in later[:5]]
    )
    assert "has none of the areas" in borough.fails(
        "backtest", "msoa", "--census", borough.folder / "later.csv"
    )


@slow
def test_homes_between_two_known_years_come_in_their_own_year_and_only_once(borough):
    rows = [(2023, msoa, total) for msoa, total in TOTALS.items()]
    add_input(borough, "small_area_estimates", "estimates", "year,MSOA code,persons", rows)
    add_input(
        borough, "new_homes", "homes", "year,LSOA code,homes", [(2023, LSOAS[9], 100), (2019, LSOAS[0], 7)]
    )
    assert "7 homes in homes.csv are not used" in run_to(borough, 2024)
    assert by_area(borough, 2023) == pytest.approx(TOTALS, abs=0.01)
    assert by_area(borough, 2024)[MSOAS[4]] == pytest.approx(9000 * 103 / 102, rel=0.002)
    # Half way, less half of the 230 people still to come, of whom half are drawn back from the other area.
    assert by_area(borough, 2022)[MSOAS[4]] == pytest.approx(18382 * (0.5 + 9000 / 18564) / 2 - 57.5, abs=3)


@slow
def test_a_run_can_do_without_the_homes(borough):
    add_input(borough, "new_homes", "homes", "year,MSOA code,homes", [(2022, MSOAS[4], 100)])
    assert "Warnings" not in run_to(borough, 2022, "people_per_home=0")
    assert by_area(borough, 2022)[MSOAS[4]] == pytest.approx(18382 / 2)


@slow
def test_lost_homes_take_people_away(borough):
    add_input(borough, "new_homes", "homes", "year,MSOA code,net additions", [(2022, MSOAS[4], -100)])
    run_to(borough, 2022)
    assert by_area(borough, 2022)[MSOAS[4]] == pytest.approx(18382 * (9191 - 230) / (18382 - 230), abs=0.1)


@slow
def test_a_census_on_the_old_areas_gives_them_or_the_latest(borough):
    old = {msoa: census_of(msoa) for msoa in MSOAS if msoa not in (QUAY, FIELDS)}
    old[OLD_MSOA] = {group: people + census_of(FIELDS)[group] for group, people in census_of(QUAY).items()}
    rows = [(2021, msoa, group, round(people)) for msoa in old for group, people in old[msoa].items()]
    borough.write_csv("data/census.csv", "year,MSOA code,group,persons", rows)
    run_to(borough, 2021)
    assert by_area(borough, 2021) == pytest.approx({msoa: sum(old[msoa].values()) for msoa in old}, abs=2)
    assert "are divided among them with the same mix" in run_to(borough, 2021, "boundaries=latest")
    asian = by_area(borough, 2021, "ethnic_group = 'ASIAN'")
    assert asian[QUAY] == pytest.approx(0.35 * 3640, abs=1) == asian[FIELDS]


@slow
def test_a_census_by_age_gives_each_group_its_own_ages(borough):
    rows = [
        (
            2021,
            msoa,
            group,
            band,
            10 * (group == "WHITE" or (group == "ASIAN" and (msoa == QUAY) == (band == "65+"))),
        )
        for msoa in MSOAS
        for group in census_of(msoa)
        for band in ("0-64", "65+")
    ]
    borough.write_csv("data/census.csv", "year,MSOA code,group,age,persons", rows)
    borough.edit("ethsql.toml", '[[inputs.small_area_ages]]\nfile = "ages.csv"', "")
    run_to(borough, 2021)
    assert by_area(borough, 2021, "ethnic_group = 'ASIAN'")[QUAY] == pytest.approx(20 * 2 * 26)


@slow
def test_a_neighbourhood_that_leaves_the_run_is_named_and_left_out(borough):
    assert "such as Inland, because they reach outside" in run_to(borough, 2021, 'areas=["E06000001"]')
    assert borough.rows("select * from base.geographies where geography = 'neighbourhood'") == []
    borough.succeeds("check")


@slow
@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("data/census.csv", LSOAS[0], "E01099999", "census.csv lacks all or part of 1 of its areas"),
        ("data/own.csv", CAMPUS, "E02099999", "file own.csv, code E02099999"),
        ("data/own.csv", QUAY, FIELDS, "their weights add to more than 1"),
        ("ethsql.toml", 'parent_run = "districts"', "", "parent_run should name a stored run"),
        ("ethsql.toml", "end_year = 2031\n\n[runs.m", "end_year = 2030\n\n[runs.m", "stops before end_year"),
        ("ethsql.toml", "parent_run", "age_bands = [5, 20]\nparent_run", "age_bands should start at 0"),
        ("ethsql.toml", "parent_run", "age_bands = [0, 95]\nparent_run", "no age of the parent run lies in"),
        ("ethsql.toml", "parent_run", 'areas = ["E12000001"]\nparent_run', "does not have the whole of it"),
    ],
)
def test_a_fault_is_named(borough, file, old, new, cause):
    borough.edit(file, old, new)
    assert cause in borough.fails("run", "msoa")


@slow
def test_new_homes_in_an_unknown_area_are_refused(borough):
    add_input(borough, "new_homes", "homes", "year,MSOA code,homes", [(2022, "E02099999", 5)])
    assert "file homes.csv, code E02099999" in borough.fails("run", "msoa")


@slow
def test_more_homes_than_a_district_could_fill_are_refused(borough):
    add_input(
        borough, "new_homes", "homes", "year,MSOA code,dwellings", [(2022, msoa, 1900) for msoa in MSOAS]
    )
    assert "not the stock" in borough.fails("run", "msoa")


@slow
def test_other_commands_work_on_a_run_of_wards(borough):
    add(borough, '[runs.ward]\nextends = "msoa"\nlevel = "ward"\nend_year = 2023')
    borough.succeeds("run", "ward")
    size = {msoa: sum(census_of(msoa).values()) for msoa in MSOAS}
    assert by_area(borough, 2021, run="ward")["E05090001"] == pytest.approx(size[CAMPUS] + size[MSOAS[1]] / 2)
    assert (
        "small_area.spread" in borough.succeeds("explain", "ward", "--area", "All Saints", "--steps").stdout
    )
    for name in ("wards.xlsx", "wards.parquet"):
        borough.succeeds("export", "ward", "-o", borough.folder.parent / name)


@pytest.mark.parametrize("level", ["msoa", "ward", "lsoa"])
def test_init_adds_a_level_to_a_new_project_or_an_old_one(tmp_path, level):
    assert ethsql("init", tmp_path, "--area", "Leeds", "--by", level).exit_code == 0
    file = tmp_path / "ethsql.toml"
    edited = file.read_text(encoding="utf-8").replace("Leeds by", "Our city by")
    file.write_text(edited, encoding="utf-8")
    assert ethsql("init", tmp_path, "--by", "ward").exit_code == 0
    text = file.read_text(encoding="utf-8")
    assert text.startswith(edited) and text.count(f"[runs.{level}]") == text.count("[runs.ward]") == 1
    assert text.count('file = "geography/msoa_hex.hexjson"') == 1


def test_init_refuses_another_level_district_or_census(tmp_path):
    assert "one of lsoa, msoa, ward" in ethsql("init", tmp_path, "--area", "Leeds", "--by", "parish").stderr
    assert (
        "neighbourhoods-2011" in ethsql("init", tmp_path, "--example", "london-2011", "--by", "msoa").stderr
    )
    ethsql("init", tmp_path, "--area", "Leeds")
    assert "not of York" in ethsql("init", tmp_path, "--area", "York", "--by", "msoa").stderr
