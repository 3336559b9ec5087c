"""Workbooks are read back with openpyxl, and compared with the tests' own sums of the stored cells."""

import re
import shutil
import subprocess
from decimal import ROUND_HALF_UP, Decimal

import openpyxl
import pytest
from shire import AREAS, BROAD, GROUPS, PLACES, ages_in, stored, total

from ethsql.publish import sheets

SEXES = {"Persons": None, "Females": "F", "Males": "M"}
MEMBERS = {"ALL": None} | {code: [code] for code in GROUPS} | BROAD


def exported(project, folder, *arguments):
    project.succeeds("export", *arguments, "-o", folder / "out.xlsx")
    return openpyxl.load_workbook(folder / "out.xlsx")


def rows_of(sheet):
    [table] = sheet.tables.values()
    header, *rows = [[cell.value for cell in row] for row in sheet[table.ref]]
    assert header == [column.name for column in table.tableColumns]
    return [dict(zip(header, row, strict=True)) for row in rows]


def text_of(sheet):
    return "\n".join(str(cell) for row in sheet.values for cell in row if cell)


def published(figure, unit=100):
    near = int((Decimal(f"{figure:.6f}") / unit).quantize(1, ROUND_HALF_UP)) * unit
    return "[low]" if not near and abs(figure) > 1e-6 else near


@pytest.fixture(scope="module")
def release(shire, tmp_path_factory):
    return exported(shire, tmp_path_factory.mktemp("release"), "low", "--round", 100)


@pytest.fixture(scope="module")
def cells(shire):
    return stored(shire, "population", "low")


@pytest.mark.parametrize(
    ("code", "rows", "columns"), [("EE1", 72, 4), ("EE2", 216, 4), ("EE3", 288, 3), ("EE4", 144, 4)]
)
def test_every_population_figure_is_the_warehouses_rounded(release, cells, code, rows, columns):
    table = rows_of(release[code])
    assert len(table) == rows
    for row in table:
        figures = dict(list(row.items())[-columns:])
        for heading, figure in figures.items():
            group = "ALL" if heading == "All groups" else re.findall(r"\w+", heading)[-1].upper()
            choice = {"year": row["Year"], "sex": SEXES[row["Sex"]], "ages": ages_in(row.get("Age", "All"))}
            assert figure == published(total(cells, row["Area code"], groups=MEMBERS[group], **choice)), row


def test_components_run_from_one_population_to_the_next_and_include_a_projects_own(shire, release, cells):
    flows = stored(shire, "components", "low")
    table = rows_of(release["EE5"])
    assert [(row["Area code"], row["Year"]) for row in table] == [("SH", 2012)] * 4 + [("SH", 2013)] * 4
    for row in table:
        year, groups = row["Year"], MEMBERS[row["Group code"]]
        assert row["Population at start"] == published(total(cells, "SH", groups=groups, year=year - 1))
        assert row["Population at end"] == published(total(cells, "SH", groups=groups, year=year))
        for name in ("Births", "Deaths", "Resettlement"):
            assert row[name] == published(
                total(flows, "SH", groups=groups, year=year, component=name.lower())
            )
    # 1.7 people in each of 3 areas, 2 sexes and 71 ages.
    assert table[0]["Resettlement"] == 700


def test_change_and_its_percentages_come_from_unrounded_figures(release, cells):
    table = rows_of(release["EE6"])
    assert len(table) == len(PLACES) * 4
    for row in table:
        start, end = (
            total(cells, row["Area code"], groups=MEMBERS[row["Group code"]], year=year)
            for year in (2011, 2013)
        )
        assert list(row.values())[-5:-2] == [published(start), published(end), published(end - start)]
        percentages = [100 * (end / start - 1), 100 * ((end / start) ** 0.5 - 1)] if start >= 50 else None
        expected = pytest.approx(percentages, abs=0.05) if percentages else ["[x]", "[x]"]
        assert list(row.values())[-2:] == expected


def test_the_workbook_follows_the_guidance(release):
    assert release.sheetnames == [
        *("Cover", "Contents", "Notes", "Method", "Assumptions", "Summary"),
        *(f"EE{number}" for number in range(1, 7)),
        *("Intervals", "Intervals_age", "Appendix"),
    ]
    assert release.properties.title == "SYNTHETIC DATA: The <i>Shire</i>"
    for sheet in release:
        assert sheet["A1"].value and "SYNTHETIC" in sheet["A2"].value
        assert not sheet.merged_cells.ranges
        assert all(cell.data_type != "f" and not cell.fill.fill_type for row in sheet.rows for cell in row)
    for sheet in (sheet for sheet in release if sheet.title not in ("Cover", "Method")):
        assert all(cell is not None for row in rows_of(sheet) for cell in row.values())
        assert sheet.tables.items()[0][1].endswith(str(sheet.max_row))
    assert {"[low]", 0} <= {row["@Few (FEW)"] for row in rows_of(release["EE1"])}
    assert "[low] = not zero" in text_of(release["EE1"]) and "figures@shire.example" in text_of(
        release["Cover"]
    )
    assert [row["Worksheet"] for row in rows_of(release["Contents"])] == release.sheetnames[2:]
    assert "mid-2012 to mid-2013 are projected" in text_of(release["Notes"])


def test_wider_areas_come_before_their_parts_and_names_stay_text(release):
    names = {row["Area code"]: row["Area name"] for row in rows_of(release["EE1"])}
    assert list(names) == list(PLACES)
    assert AREAS.items() <= names.items()


def test_the_appendix_gives_the_method_sources_and_fall_backs(finished_village, tmp_path):
    book = exported(finished_village, tmp_path, "village")
    notes = text_of(book["Appendix"])
    assert "cohort-component" in notes and "(census.csv)" in notes and "Gompertz" in notes
    assert "No year is projected" in notes
    assert "SYNTHETIC" not in text_of(book["Cover"]) and "OUT OF DATE" not in text_of(book["Cover"])
    # 102 cells of 30 people, a fifth higher by 2012, make 3,672.
    assert rows_of(book["EE1"])[3]["All groups"] == 3700


def test_a_run_without_sex_age_or_components_has_the_tables_that_it_can(shire, tmp_path):
    book = exported(shire, tmp_path, "bare")
    assert book.sheetnames[5:-1] == ["Summary", "EE1", "EE3", "EE6", "Intervals"]
    assert "There is no table EE5, because" in text_of(book["Contents"])
    assert {(row["Year"], row["Sex"], row["Basis"]) for row in rows_of(book["EE1"])} == {
        (2011, "Persons", "Estimate"),
        (2021, "Persons", "Estimate"),
    }
    assert rows_of(book["EE6"])[0]["Change (%)"] == 0.5


def test_bands_are_named_for_what_they_hold_and_lose_nobody(shire, tmp_path):
    book = exported(shire, tmp_path, "banded", "--geography", "all", "--no-sex", "--round", "1")
    cells = stored(shire, "population", "banded")
    assert {(row["Year"], row["Age"]): row["All groups"] for row in rows_of(book["EE2"])} == {
        (2011, "0 to 14"): round(total(cells, "SH", year=2011, ages=[0, 5])),
        (2011, "15 and over"): round(total(cells, "SH", year=2011, ages=[15, 45])),
        (2016, "Not known"): round(total(cells, "SH", year=2016)),
    }


def test_single_years_of_age(shire, cells, tmp_path):
    choices = ["--years", "2013", "--areas", "king's lynn"]
    table = rows_of(exported(shire, tmp_path, "low", "--preset", "single-year", *choices)["Ages"])
    assert {row["Area code"] for row in table} == {"S", "C"} and len(table) == 2 * 4 * 3
    for row in table[-12:]:
        by_age = dict(list(row.items())[8:])
        assert list(by_age) == ["All ages", *(f"Age {age}" for age in range(70)), "Age 70 and over"]
        choice = {"groups": MEMBERS[row["Group code"]], "sex": SEXES[row["Sex"]], "year": 2013}
        assert by_age == {
            band: published(total(cells, "C", ages=ages_in(band), **choice), 1) for band in by_age
        }


def test_the_tidy_sheet_sums_to_the_population(shire, cells, tmp_path):
    table = rows_of(exported(shire, tmp_path, "low", "--preset", "tidy", "--years", "2012")["Data"])
    assert len(table) == 3 * 3 * 2 * 15
    assert sum(row["persons"] for row in table) == pytest.approx(total(cells, "SH", year=2012), abs=0.01)


def test_a_table_too_long_for_a_sheet_is_refused_and_the_old_file_kept(shire, tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "SHEET_ROWS", 250)
    path = tmp_path / "out.xlsx"
    path.write_text("earlier")
    message = shire.fails("export", "low", "-o", path)
    assert "table EE3 has 288 rows" in message and "--years 2013" in message
    assert "write .csv" in shire.fails("query", "from range(250)", "-o", path)
    assert path.read_text() == "earlier" and list(tmp_path.iterdir()) == [path]


@pytest.mark.slow
def test_libreoffice_opens_every_sheet_and_runs_no_name(shire, tmp_path):
    office = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    book = exported(shire, tmp_path, "low")
    every_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [office, profile, "--headless", "--convert-to", every_sheet, "out.xlsx"], cwd=tmp_path, check=True
    )
    assert {path.stem for path in tmp_path.glob("*.csv")} == {f"out-{name}" for name in book.sheetnames}
    assert "A,=1+1,Local authority,2011" in (tmp_path / "out-EE1.csv").read_text(encoding="utf-8")
