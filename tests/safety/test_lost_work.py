"""No command replaces an input, loses a stored result without a word, or reads another project's files."""

import shutil
import sys

import openpyxl
import pytest
from support import ethsql

from ethsql.cli import app

PEOPLE = "select sum(persons) from results.population where run = 'r' and year = 2001"
WRITERS = {
    "export": (["export", "r"], "csv"),
    "query": (["query", "select 1"], "csv"),
    "report": (["report", "r"], "html"),
    "explain": (["explain", "r"], "xlsx"),
    "compare": (["compare", "r", "r"], "json"),
    "backtest": (["backtest", "r"], "txt"),
    "rates": (["rates", "r"], "xlsx"),
    "lineage": (["lineage"], "md"),
}


def test_every_command_that_takes_an_output_is_tried_here():
    found = {
        each.callback.__name__
        for each in app.registered_commands
        if "output" in each.callback.__annotations__
    }
    assert found == set(WRITERS)


@pytest.mark.parametrize(("command", "suffix"), WRITERS.values(), ids=WRITERS)
def test_no_command_replaces_an_input(sums, command, suffix):
    sums.write(f"data/input.{suffix}", "mine")
    assert "was not replaced" in sums.fails(*command, "-o", sums.folder / f"sql/../data/input.{suffix}")
    assert (sums.folder / f"data/input.{suffix}").read_text() == "mine"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs symbolic links")
def test_a_path_is_judged_by_what_it_resolves_to(sums, finished_sums, tmp_path):
    for name in (
        "elsewhere/listed.csv",
        "elsewhere/linked.csv",
        "read.csv",
        "model.csv",
        "sums/reference/a.csv",
    ):
        sums.write(f"../{name}", "a\n1\n")
    sums.edit(
        "ethsql.toml",
        "[[inputs",
        f"[[inputs.components]]\nfile = '{tmp_path}/elsewhere/listed.csv'\n[[inputs",
    )
    sums.write("sql/rates/mine.sql", f"from read_csv('{tmp_path}/model.csv')")
    (sums.folder / "data/link.csv").symlink_to(tmp_path / "elsewhere/linked.csv")
    (tmp_path / "folder").symlink_to(sums.folder / "data")
    (tmp_path / "hard.csv").hardlink_to(sums.folder / "data/people.csv")
    for name, target in (("a", "ethsql.toml"), ("b", "warehouse/ethsql.duckdb"), ("c", "sql/base/start.sql")):
        (tmp_path / f"{name}.csv").symlink_to(sums.folder / target)
    names = "a b c hard read model folder/people elsewhere/listed elsewhere/linked sums/reference/a"
    for path in [
        *(tmp_path / f"{name}.csv" for name in names.split()),
        finished_sums.folder / "data/people.csv",
    ]:
        before = path.read_bytes()
        assert "was not replaced" in sums.fails("query", f"from '{tmp_path}/read.csv'", "-o", path), path
        assert path.read_bytes() == before


def test_a_remembered_data_folder_is_guarded_and_an_earlier_output_is_not(sums, tmp_path):
    shutil.move(sums.folder / "data", tmp_path / "downloads")
    sums.succeeds("load", "--data", tmp_path / "downloads")
    assert "was not replaced" in sums.fails("export", "r", "-o", tmp_path / "downloads/people.csv")
    for number in (1, 2):
        sums.succeeds("query", f"select {number} as n", "-o", sums.folder / "out.csv")
    assert (sums.folder / "out.csv").read_text() == "n\n2\n"


def test_a_trial_does_not_delete_replicates_and_says_how_it_differs(village, tmp_path):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    trial = ["run", "--set", "boys_per_100_girls=140"]
    assert "delete its replicates" in village.fails(*trial)
    assert village.value("select count(*) from results.replicates") > 0
    said = village.succeeds(*trial, "--force").stderr
    assert (
        "It replaced the stored run" in said
        and "Deleted with the run that it replaced: its replicates" in said
    )


def test_changed_settings_are_marked_wherever_a_run_is_published(sums, tmp_path):
    sums.succeeds("run", "--set", "growth=0.5")
    notice = "CHANGED SETTINGS: run 'r' differs from the project file, with growth = 0.5."
    sums.succeeds("export", "r", "-o", tmp_path / "out.xlsx")
    assert all(sheet["A2"].value == notice for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx"))
    for command, file in (("export", "a.csv"), ("report", "a.html"), ("explain", "a.txt")):
        sums.succeeds(command, "r", "-o", tmp_path / file)
        assert "CHANGED SETTINGS" in (tmp_path / file).read_text(encoding="utf-8")
    assert notice in sums.succeeds("query", PEOPLE).stderr
    sums.edit("ethsql.toml", "end_year", "growth = 0.5\nend_year")
    assert "CHANGED" not in sums.succeeds("query", PEOPLE).stderr


@pytest.mark.parametrize("data", ["sums/data", "sums/downloads", "beside"])
def test_a_copied_project_reads_its_own_files(sums, tmp_path, tmp_path_factory, data):
    (sums.folder / "data").rename(tmp_path / data)
    sums.succeeds("load", "--data", tmp_path / data)
    copy = shutil.copytree(tmp_path, tmp_path_factory.mktemp("copy"), dirs_exist_ok=True)
    file = copy / data / "people.csv"
    file.write_text(file.read_text().replace("700", "800"))
    assert "1,100 people" in ethsql("-C", copy / "sums", "run").stderr
    assert "up to date" in sums.succeeds("runs").stdout


def test_a_project_copied_away_from_a_shared_folder_names_it(sums, tmp_path, tmp_path_factory):
    (sums.folder / "data").rename(tmp_path / "shared downloads")
    sums.succeeds("load", "--data", tmp_path / "shared downloads")
    said = sums.copy(tmp_path_factory.mktemp("far") / "sums").succeeds("run").stderr
    assert f"in {tmp_path / 'shared downloads'} unchanged" in said
