"""Whatever happens to a command, the warehouse keeps its last good state and the next run succeeds."""

import random
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest
from counting import set_count, stored_counts, write_counting
from support import Bench

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals or limits")
# Says when its imports are done, so that an interruption falls in the load or the run.
CHILD = """
import sys
from ethsql.cli import main
import ethsql.read.load, ethsql.run.execute, ethsql.cli.summary
{setup}
print("ready", flush=True)
main()
"""


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    project = write_counting(tmp_path_factory.mktemp("counting"))
    project.succeeds("run")
    return project


@pytest.fixture
def project(finished, tmp_path):
    return finished.copy(tmp_path / "counting")


def warehouse(project):
    return project.folder / "warehouse" / "ethsql.duckdb"


@contextmanager
def started(code, *arguments):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "ready\n", child.stderr.read()
            yield child
        finally:
            child.kill()


def running(project, setup=""):
    return started(CHILD.format(setup=setup), "-C", project.folder, "run")


@posix_only
@pytest.mark.parametrize("kills", [2, pytest.param(50, marks=pytest.mark.slow)])
def test_a_kill_at_any_moment_leaves_the_old_state_or_the_new(project, kills):
    set_count(project, 2)
    with running(project) as child:
        begun = time.perf_counter()
        assert child.wait() == 0
    length, moments, outcomes = time.perf_counter() - begun, random.Random(8), []
    for new in range(3, 3 + kills):
        set_count(project, new)
        with running(project) as child:
            time.sleep(length * (new - 3 + moments.random()) / kills)
            child.kill()
        outcomes.append(tuple(count - new for count in stored_counts(project)))
        assert outcomes[-1] in [(-1, -1), (0, -1), (0, 0)]
        project.succeeds("run")
        assert stored_counts(project) == (new, new)
        assert project.value("select count(*) from duckdb_schemas() where schema_name ~ 'run_[0-9]+'") == 1
    print({outcome: outcomes.count(outcome) for outcome in outcomes})


@posix_only
def test_a_kill_while_the_warehouse_is_first_made_leaves_none(tmp_path):
    project = write_counting(tmp_path)
    dying = "import os, ethsql.warehouse.file as file; file._migrate = lambda *_: os.kill(os.getpid(), 9)"
    with running(project, dying) as child:
        assert child.wait() == -signal.SIGKILL
    assert not warehouse(project).exists()
    project.succeeds("run")


@posix_only
def test_ctrl_c_in_a_long_model_stops_at_once_without_a_traceback(project):
    endless = "select * replace ((select sum(hash(range)) from range(1e12::bigint)) as persons)"
    project.edit("sql/counting/population.sql", "from previous", f"{endless} from previous")
    with running(project) as child:
        child.stderr.readline()
        time.sleep(1.5)
        child.send_signal(signal.SIGINT)
        _, message = child.communicate(timeout=60)
    assert (child.returncode, message) == (130, "Stopped. The warehouse keeps its last complete state.\n")
    assert stored_counts(project) == (1, 1)


@posix_only
@pytest.mark.parametrize("room", [5_000, 100_000])
def test_a_full_disk_is_named(project, room):
    set_count(project, 2)
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    with running(project, limit) as child:
        _, message = child.communicate()
    assert child.returncode == 1
    assert "ethsql.duckdb: the disk is full" in message
    assert stored_counts(project) in [(1, 1), (2, 1)]
    project.succeeds("run")


@pytest.mark.parametrize("read_only", [True, False])
def test_a_client_or_another_run_that_holds_the_warehouse_is_reported(project, read_only):
    connect = f"import duckdb, sys; held = duckdb.connect(sys.argv[1], {read_only})"
    client = f"{connect}; print('ready', flush=True); input()"
    set_count(project, 2)
    with started(client, warehouse(project)):
        assert "in use by another program. Disconnect" in project.fails("run")
        assert project("query", "select 1").exit_code == (0 if read_only else 1)
    assert stored_counts(project) == (1, 1)


def test_two_first_runs_at_once_leave_one_whole_warehouse(tmp_path):
    project = write_counting(tmp_path)
    with running(project, "") as first, running(project, "") as second:
        endings = [(child.communicate()[1], child.returncode) for child in (first, second)]
    assert all(status == 0 or "in use by another program" in message for message, status in endings)
    assert stored_counts(project) == (1, 1)


def test_a_warehouse_from_a_newer_release_is_refused_and_untouched(project):
    with duckdb.connect(warehouse(project)) as connection:
        connection.execute("update meta.format set version = 999")
    before = warehouse(project).read_bytes()
    for command in (["run"], ["query", "select 1"]):
        assert "format 999, from a newer ethsql" in project.fails(*command)
    assert warehouse(project).read_bytes() == before


def test_an_older_warehouse_is_migrated_whole_or_not_at_all(project, tmp_path, monkeypatch):
    monkeypatch.setattr("ethsql.warehouse.file.MIGRATIONS", tmp_path)
    (tmp_path / "998_later.sql").write_text("create table meta.later as select 7 as x")
    (tmp_path / "999_latest.sql").write_text("select error('broken')")
    assert project("query", "select 1").exit_code == 1
    assert project.value("select count(*) from duckdb_tables() where table_name = 'later'") == 0
    (tmp_path / "999_latest.sql").write_text("update meta.later set x = x + 1")
    assert project.succeeds("query", "from meta.later, meta.format").stdout == "x,version\n8,999\n"
    assert stored_counts(project) == (1, 1)


def test_a_damaged_warehouse_is_explained(project):
    warehouse(project).write_bytes(warehouse(project).read_bytes()[:5000])
    assert "If it is damaged, move it elsewhere" in project.fails("run")


def test_an_output_open_in_excel_is_kept(finished, tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "out.csv").write_text("mine")
    monkeypatch.setattr(Path, "replace", refuse)
    assert "If it is open in Excel, close it" in finished.fails(
        "query", "select 1", "-o", tmp_path / "out.csv"
    )
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    "sql",
    [
        "copy (select 1) to '{}'",
        "copy (pivot (select 1 as x) on x) to '{}'",
        "explain analyze copy (select 1) to '{}'",
        "prepare p as copy (select 1) to '{}'; execute p",
        "set enable_profiling = json; set profiling_output = '{}'; select 1",
        "create table results.mine as select 1",
    ],
)
def test_query_cannot_change_the_warehouse(project, sql):
    before = warehouse(project).read_bytes()
    assert "only reads" in project.fails("query", sql.format(warehouse(project)))
    assert warehouse(project).read_bytes() == before


def test_query_may_use_temporary_tables_pivots_and_explain(finished):
    sql = (
        "set variable y = 2004; create temp table t as from results.population where year = getvariable('y');"
    )
    assert finished.succeeds("query", sql + "pivot (select sex from t) on sex").stdout == "F\n12000\n"
    finished.succeeds("query", "explain select 1")


@pytest.mark.parametrize("runs", [3, pytest.param(30, marks=pytest.mark.slow)])
def test_running_again_and_again_does_not_grow_the_file(project, runs):
    first = warehouse(project).stat().st_size
    for count in range(2, 2 + runs):
        set_count(project, count)
        project.succeeds("run")
        # The old run stays until the new one is whole, so the file has room for two.
        assert warehouse(project).stat().st_size <= 2.5 * first


def test_the_file_is_in_the_storage_version_that_older_clients_open(finished):
    assert (
        finished.value("select tags['storage_version'] from duckdb_databases() where path is not null")
        == "v1.2.0+"
    )


@pytest.mark.parametrize(
    ("areas", "years", "refused"), [(9000, 50, False), (190_000, 1, True), (9000, 150, True)]
)
def test_a_run_past_the_limit_on_cells_is_refused(areas, years, refused):
    bench = Bench(end_year=2011 + years)
    bench.connection.execute("create schema base")
    for table, rows in (("areas", areas), ("groups", 19), ("ages", 182)):
        bench.connection.execute(f"create table base.{table} as from range({rows})")
    bench.build("checks.size_limit")
    assert bool(bench.rows("from checks.size_limit")) == refused
