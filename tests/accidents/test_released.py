"""Projects that a released ethsql made, with that release taken from git."""

import io
import os
import re
import subprocess
import sys
import tarfile

import pytest
from support import Sandbox
from village import FIRST, write_village

from ethsql.project.resources import BUILTIN

FORMATS = {2: "2884a33", 3: "46c080a"}
TABLES = """
    select schema_name || '.' || view_name from duckdb_views()
    where schema_name in ('base', 'rates', 'results')
    union all
    select schema_name || '.' || table_name from duckdb_tables() where schema_name in ('input', 'results')
"""


@pytest.fixture(scope="module", params=FORMATS.values())
def release(request, tmp_path_factory):
    archive = subprocess.run(
        ["git", "-C", BUILTIN, "archive", request.param], capture_output=True, check=False
    )
    if archive.returncode:
        pytest.skip(f"this checkout's history lacks {request.param}")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def released(release, project, *arguments):
    command = [sys.executable, "-m", "ethsql", "-C", project.folder, *arguments]
    subprocess.run(
        command, cwd=release, env=os.environ | {"PYTHONPATH": str(release)}, check=True, capture_output=True
    )


@pytest.fixture(scope="module")
def stored(release, tmp_path_factory):
    project = write_village(tmp_path_factory.mktemp("old"))
    released(release, project, "run")
    assert project.value("select ethsql_version from results.runs") == "0.1.0"
    return project


def contents(project):
    names = [name for (name,) in project.rows(TABLES)]
    # Format 4 adds this column.
    rows = "select count(*), sum(hash(each)) from (select columns(lambda c: c <> 'reused') from {}) as each"
    return {name: project.rows(rows.format(name)) for name in names}


def test_its_warehouse_opens_whole(stored, tmp_path):
    project = stored.copy(tmp_path / "village")
    before = contents(project)
    assert "OUT OF DATE: another version of ethsql made it" in project.succeeds("runs").stdout
    assert "passed again" in project.succeeds("check").stderr
    assert "These add up" in project.succeeds("explain", "village", "--area", FIRST, "--steps").stdout
    assert "no life table" in project.succeeds("notes").stdout
    project.succeeds("export", "village", "-o", tmp_path / "old.xlsx")
    project.succeeds("report", "village", "-o", tmp_path / "old.html")
    assert contents(project) == before
    assert project.value("from meta.format") == 4

    old = "select count(*), sum(hash(each)) from results.population as each where run = 'village'"
    cells = project.rows(old)
    project.succeeds("run", "village", "--as", "again")
    assert project.rows(old) == cells
    assert project.value("select count(distinct run) from analysis.totals") == 2
    project.succeeds("compare", "village", "again")


def tutorial_edits(release, project, model):
    tutorial = (release / "docs/tutorial.md").read_text(encoding="utf-8")
    file = f"sql/ons/{model}.sql"
    for diff in re.findall(rf"(?ms)^```diff file={file}\n(.*?)^```", tutorial):
        project.edit(
            file, *("".join(line[1:] for line in diff.splitlines(True) if line[0] != sign) for sign in "+-")
        )
    if model == "unconstrained":
        project.write("sql/ons/resettled.sql", "select * replace (0 as persons) from previous.population")


@pytest.mark.parametrize("model", ["births", pytest.param("unconstrained", marks=pytest.mark.slow)])
def test_a_copy_from_its_tutorial_runs_or_stops_with_the_upgrade_step(release, stored, tmp_path, model):
    project = stored.copy(tmp_path / "village")
    released(release, project, "edit", f"ons.{model}")
    tutorial_edits(release, project, model)
    result = project("run")
    if result.exit_code:
        assert f"is a copy of an earlier ons.{model}. To upgrade" in result.stderr
        (project.folder / f"sql/ons/{model}.sql").unlink()
        project.succeeds("edit", f"ons.{model}")
        tutorial_edits(release, project, model)
        project.succeeds("run")
    else:
        assert f"The built-in ons.{model} has changed" in result.stderr
    assert project.value(f"select own from results.provenance where name = 'sql/ons/{model}.sql'")


def test_a_copy_of_a_model_that_has_gone_stops_the_run(release, stored, tmp_path):
    project = Sandbox(stored.copy(tmp_path / "village").folder)
    released(release, project, "edit", "ons.movers")
    message = project.fails("run")
    assert "no longer a built-in ons.movers" in message and "CHANGELOG.md" in message
    assert "`ons.movers`" in (BUILTIN / "CHANGELOG.md").read_text(encoding="utf-8")
