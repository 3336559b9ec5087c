import duckdb
import pytest
from support import Sandbox, ethsql


def test_a_run_without_its_files_lists_each_with_its_publisher(tmp_path):
    ethsql("init", tmp_path, "--example", "england-wales-2011")
    message = Sandbox(tmp_path).fails("run")
    assert (
        "census/DC2101EW_2011.csv, for census_ethnic\n      Office for National Statistics (Nomis), DC2101EW"
        in message
    )
    assert (message.count("Office for National Statistics"), message.count("Open Innovations")) == (13, 1)


def test_init_writes_a_valid_project_and_never_replaces_one(tmp_path):
    assert ethsql("init", tmp_path).exit_code == 0
    assert "are valid" in Sandbox(tmp_path).succeeds("check").stderr
    again = ethsql("init", tmp_path, "--example", "england-wales-2011")
    assert (again.exit_code, "already exists" in again.stderr) == (1, True)


def test_paths_are_relative_to_the_shell_and_data_is_remembered(village, tmp_path, monkeypatch):
    (village.folder / "data").rename(tmp_path / "downloads")
    monkeypatch.chdir(tmp_path)
    assert ethsql("-C", "village", "load", "--data", "downloads").exit_code == 0
    monkeypatch.chdir(village.folder)
    assert "3 files unchanged" in ethsql("load").stderr


def test_query_writes_csv_to_a_pipe_or_a_file(finished_village, tmp_path):
    sql = (
        "select area, sum(persons) as persons from results.population where year = 2012 group by 1 order by 1"
    )
    expected = "area,persons\nE06000001,1224\nE06000002,2448\n"
    assert finished_village.succeeds("query", sql).stdout == expected
    for name in ("out.csv", "out.parquet"):
        finished_village.succeeds("query", sql, "-o", tmp_path / name)
    assert (tmp_path / "out.csv").read_text() == expected
    assert duckdb.read_parquet(str(tmp_path / "out.parquet")).fetchall()[0] == (
        "E06000001",
        pytest.approx(1224),
    )


@pytest.mark.parametrize(
    "sql", ["drop view results.population", "delete from results.runs", "detach warehouse"]
)
def test_query_cannot_write(finished_village, sql):
    assert "only reads" in finished_village.fails("query", sql)


def test_check_passes_a_sound_project(finished_village):
    assert "passed again" in finished_village.succeeds("check").stderr


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["run", "vilage"], "there is no run 'vilage'. Did you mean 'village'?"),
        (["run", "--set", "max_ag=80"], "--set: unknown key 'max_ag'. Did you mean 'max_age'?"),
        (["run", "--set", "max_age=old"], "max_age should be like 90, not 'old'"),
        (["run", "--to", "2005"], "end_year 2005 is before base_year 2011"),
        (["query", "select persns from results.population"], '"persons"'),
    ],
)
def test_a_mistake_on_the_command_line_is_explained(finished_village, arguments, expected):
    assert expected in finished_village.fails(*arguments)


@pytest.mark.parametrize("arguments", [["frobnicate"], ["run", "--set", "max_age"], ["query"]])
def test_wrong_usage_exits_with_2(finished_village, arguments):
    assert finished_village(*arguments).exit_code == 2


def test_a_required_table_without_a_file_is_named(village):
    village.edit("ethsql.toml", '[[inputs.components]]\nfile = "components.csv"', "")
    assert "[[inputs.components]]" in village.fails("run")
