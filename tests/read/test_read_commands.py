"""`ethsql read` and `ethsql load`, as a user meets them."""

import duckdb
import pytest

PROJECT = """
[[inputs.mid_year_population]]
file = "2011.csv"

[[inputs.mid_year_population]]
file = "2012.csv"
publisher = "The county council"
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "ethsql.toml").write_text(PROJECT)
    (tmp_path / "data/2011.csv").write_text(
        "year,area,persons\n2011,E07000097,1000\n2011,E06000001,5\n2011,Total,1005\n"
    )
    (tmp_path / "data/2012.csv").write_text("year,area,persons\n2012,E06000001,7\n")
    return tmp_path


def stored(project, sql="select year, area, persons from input.mid_year_population order by all"):
    with duckdb.connect(project / "warehouse/ethsql.duckdb", read_only=True) as connection:
        return connection.execute(sql).fetchall()


def test_read_writes_tidy_csv_and_reports_beside_it(project, command):
    result = command("read", "mid_year_population", project / "data/2011.csv")
    assert result.stdout == "year,area,sex,age,age_to,persons\n2011,E06000001,,,,5\n2011,E07000242,,,,1000\n"
    assert "2 cells adding to 1,005, 1 subtotal reconciled (tidy); 2011, 2 areas" in result.stderr
    assert not (project / "warehouse").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, ["2012.csv", "missing", "The county council", "mid_year_population"]),
        ("year,area,persnos\n2012,E06000001,7\n", ["2012.csv, line 1", "no column for persons", "'persnos'"]),
        ("year,area,persons\n2012,E06000999,7\n", ["2012.csv, line 2", "unknown area 'E06000999'"]),
    ],
    ids=["missing file", "wrong column", "unknown code"],
)
def test_bad_input_exits_with_1_and_names_file_place_and_cause(project, command, text, words):
    path = project / "data/2012.csv"
    path.write_text(text) if text else path.unlink()
    result = command("-C", project, "load")
    assert result.exit_code == 1
    assert [word for word in words if word not in result.stderr] == []
    assert "Traceback" not in result.stderr


def test_the_load_report_is_printed_and_kept(project, command):
    report = command("-C", project, "load").stderr
    assert "2011.csv: 2 cells adding to 1,005, 1 subtotal reconciled (tidy)" in report
    assert "E07000097 to E07000242" in report
    assert stored(
        project, "select file, layout, cells, subtotals, total, notes from input.files order by 1"
    ) == [
        ("2011.csv", "tidy", 2, 1, 1005, ["Old area codes were recoded: E07000097 to E07000242."]),
        ("2012.csv", "tidy", 1, 0, 7, []),
    ]
    assert stored(
        project, "select source_area, place from input.mid_year_population where persons = 1000"
    ) == [("E07000097", "line 2")]


def test_only_what_changed_loads_again(project, command):
    command("-C", project, "load")
    (project / "data/2011.csv").touch()
    (project / "data/2012.csv").write_text("year,area,persons\n2012,E06000001,8\n")
    report = command("-C", project, "load").stderr
    assert report.startswith("2012.csv: 1 cell adding to 8")
    assert "1 file unchanged" in report

    (project / "ethsql.toml").write_text(PROJECT + "multiply = 10\n")
    assert command("-C", project, "load").stderr.startswith("2012.csv: 1 cell adding to 80")

    (project / "ethsql.toml").write_text(PROJECT.split("\n\n")[0])
    assert command("-C", project, "load").stderr == "1 file unchanged since the last load.\n"
    assert stored(project) == [(2011, "E06000001", 5), (2011, "E07000242", 1000)]


def test_a_failed_load_loses_nothing_and_keeps_nothing(project, command):
    command("-C", project, "load")
    before = stored(project), stored(project, "from input.files")
    (project / "data/2011.csv").write_text("year,area,persons\n2011,E06000001,6\n")
    (project / "data/2012.csv").write_text("year,area,persons\n2012,E06000001,[c]\n")
    assert command("-C", project, "load").exit_code == 1
    assert (stored(project), stored(project, "from input.files")) == before


def test_a_project_adds_a_table_a_layout_and_reference_rows(project, command):
    files = {
        "ethsql.toml": '[[inputs.pupils]]\nfile = "roll.csv"\n',
        "loaders/tables/pupils.toml": (
            'description = "Pupils"\nkeys = ["year", "area", "sex"]\nvalues = ["pupils"]'
        ),
        "loaders/layouts/roll.toml": (
            'description = "Roll"\ntables = ["pupils"]\ncolumns = { area = "LA" }\nvalues = "{sex} {year}"'
        ),
        "reference/areas.csv": "area,name,level,parent\nX1,Central London,local authority,E13000001\n",
        "reference/area_changes.csv": (
            "old_area,new_area,year,kind\nE09000001,X1,2011,merger\nE09000033,X1,2011,merger\n"
        ),
        "data/roll.csv": "LA,Female 2020,Male 2020\nE09000001+E09000033,3,4\n",
    }
    for name, text in files.items():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text)
    assert "(roll)" in command("-C", project, "load").stderr
    assert stored(project, "select year, area, sex, pupils from input.pupils") == [
        (2020, "X1", "F", 3),
        (2020, "X1", "M", 4),
    ]
