"""explain, compare, the catalogue's comments and the Python API."""

import json

import duckdb
import openpyxl
import pytest
from growing import NORTH, SOUTH
from village import COMPONENTS, FIRST

import ethsql
from ethsql.warehouse.comments import undescribed
from ethsql.warehouse.file import open_warehouse, warehouse_path


def rows(document, heading):
    return document.tables()[heading].set_index(document.tables()[heading].columns[0])


@pytest.fixture(scope="module")
def two_runs(grown, tmp_path_factory):
    """In `trial` the south's rate is 0.25 from the file, and a tenth leave from 2002."""
    project = grown.copy(tmp_path_factory.mktemp("two") / "runs")
    project.edit("data/growth.csv", "0.5", "0.25")
    project.edit("sql/growing/births.sql", "Made up", "<b>Invented</b>")
    project.succeeds("run", "--as", "trial", "--set", "leaving=0.1")
    return project


def test_the_figures_of_explain_add_up_to_the_stored_population(finished_village, tmp_path):
    finished_village.succeeds(
        "explain", "village", "--area", "hartlepool", "--group", "Indian", "-o", tmp_path / "e.json"
    )
    sections = {
        each["heading"]: each["parts"] for each in json.loads((tmp_path / "e.json").read_text())["sections"]
    }
    *terms, total = (row[1] for row in sections["The balance"][0]["rows"])
    cell = f"year = 2012 and area = '{FIRST}' and ethnic_group = 'IND'"
    stored = f"select sum(persons) from results.population where {cell}"
    assert len(terms) >= 9
    assert sum(terms) == pytest.approx(total, abs=1e-6) == finished_village.value(stored)
    births = next(parts for heading, parts in sections.items() if heading.startswith("Behind births"))
    assert f'"all groups", "{COMPONENTS[FIRST]["births"]}"' in json.dumps(births)
    assert {row[-1] for row in sections["Input files"][0]["rows"]} == {
        "census.csv",
        "estimates.csv",
        "components.csv",
    }


def test_explain_shows_only_the_fall_backs_that_touched_the_figure(grown):
    project = ethsql.Project(grown.folder)
    assert "A group has nobody" in str(project.explain("first", area=SOUTH, group="IND", year=2002))
    elsewhere = str(project.explain("first", area=NORTH, group="IND", year=2002))
    assert "A group has nobody" not in elsewhere and "1 more touched only other areas" in elsewhere


def test_explain_describes_a_run_as_it_was_stored(two_runs):
    said = two_runs.succeeds("explain", "first", "--area", SOUTH, "--year", 2001, "--steps").stdout
    assert "OUT OF DATE" in said and "Made up" in said
    assert ["rates.growth", "rate", "0.5"] in [line.split() for line in said.splitlines()]
    assert ["growing.births", "births", "8"] in [line.split() for line in said.splitlines()]


def test_explain_takes_wider_areas_broad_groups_and_the_base_year(grown):
    document = ethsql.Project(grown.folder).explain(
        "first", area="North East", group="white british", year=2000
    )
    assert list(rows(document, "The balance").persons) == [24]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--area", "Hartlepol"], "Did you mean 'Hartlepool'?"),
        (["--area", "Leeds"], "no figures for an area 'Leeds'"),
        (["--group", "Chinese"], "The groups are IND, WBR"),
        (["--year", 2010], "has figures for 2000 to 2003, not for 2010"),
    ],
)
def test_explain_says_what_it_lacks(grown, arguments, expected):
    assert expected in grown.fails("explain", "first", *arguments)


def test_compare_gives_causes_differences_and_the_first_year(two_runs):
    project = ethsql.Project(two_runs.folder)
    document = project.compare("first", "trial")
    assert list(rows(document, "Settings that differ").loc["leaving"]) == ["0.0", "0.1"]
    assert rows(document, "Inputs that differ").how["input.growth"] == "growth.csv differs"
    assert "+-- source: <b>Invented</b>" in str(document) and "first part in 2001" in str(document)
    south, north = 16 * 1.25 * 1.15**2 - 16 * 1.5**3, 10 * 2 * 1.9**2 - 80
    assert list(rows(document, "By area, 2003").difference) == pytest.approx([south, north])
    assert rows(document, "By component, summed over 2001 to 2003").difference.sum() == pytest.approx(
        south + north
    )
    assert "first part in 2002" in str(project.compare("first", "trial", area=NORTH))
    assert "never part" in str(project.compare("trial", "trial"))


def test_an_outside_projection_is_compared_at_the_grain_that_it_shares(grown, tmp_path):
    (tmp_path / "theirs.csv").write_text(
        f"year,area,persons\n2002,{NORTH},40\n2003,{NORTH},70\n2004,{NORTH},9\n"
    )
    document = ethsql.Project(grown.folder).compare(tmp_path / "theirs.csv", "first")
    assert rows(document, "By year").difference.to_dict() == {"2002": 0, "2003": 10}
    assert f"only first has them: {SOUTH}" in str(document)
    assert "neither a stored run nor a file" in grown.fails("compare", "first", "nothing.csv")


def test_districts_are_summed_to_an_outside_projections_merged_area(grown, tmp_path):
    (tmp_path / "old.csv").write_text("year,area,persons\n2020,E07000190,3\n2020,E07000191,4\n")
    (tmp_path / "new.csv").write_text("year,area,persons\n2020,E07000246,9\n")
    document = ethsql.Project(grown.folder).compare(tmp_path / "old.csv", tmp_path / "new.csv")
    assert list(rows(document, "By area, 2020").difference) == [2]


def test_handouts_keep_text_as_text(two_runs, tmp_path):
    for name in ("out.html", "out.xlsx"):
        two_runs.succeeds("compare", "first", "trial", "-o", tmp_path / name)
    page = (tmp_path / "out.html").read_text()
    assert "&lt;b&gt;Invented" in page and "OUT OF DATE" in page
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx") for row in sheet for cell in row]
    assert 80 + 54 in [cell.value for cell in cells] and all(cell.data_type != "f" for cell in cells)
    assert two_runs("compare", "first", "trial", "-o", tmp_path / "out.doc").exit_code == 2


def test_every_table_and_column_has_a_comment(finished_village):
    with open_warehouse(warehouse_path(finished_village.folder), write=False) as connection:
        assert undescribed(connection) == [], "describe each in its model, or in warehouse/glossary.csv"


def test_a_model_or_the_projects_glossary_describes_a_new_column(project):
    project.write("reference/glossary.csv", "table,column,meaning\ninput.growth,rate,Babies, each\n")
    project.succeeds("run")
    comments = (
        "select column_name, comment from duckdb_columns() where table_name = 'growth' and schema_name = '{}'"
    )
    assert dict(project.rows(comments.format("rates")))["half"] == "Half of the rate"
    assert dict(project.rows(comments.format("input")))["rate"] == "Babies, each"


def test_the_api_loads_runs_and_queries_without_holding_the_file(project):
    opened = ethsql.open_project(project.folder)
    assert list(opened.load().file) == ["growth.csv"]
    assert [run.skipped for run in opened.run()] == [True]
    [short] = opened.run("first", to=2001, store_as="short")
    assert (short.skipped, short.notes) == (False, ["A group has nobody."])
    frame = opened.query(
        "select run, sum(persons) as persons from results.population where year = ? group by 1 order by 1",
        [2001],
    )
    assert frame.to_dict("list") == {"run": ["first", "short"], "persons": [44, 44]}
    assert list(opened.runs().status) == ["up to date"] * 2
    with pytest.raises(ethsql.EthsqlError, match="only reads"):
        opened.query("delete from results.runs")
    duckdb.connect(warehouse_path(project.folder)).close()
