"""`query` only reads, its files open rightly, and an error blames what is at fault."""

import errno
import os
import subprocess
import sys
from datetime import datetime, time
from pathlib import Path
from types import SimpleNamespace

import duckdb
import openpyxl
import pytest

from ethsql.cli import failure
from ethsql.errors import EthsqlError
from ethsql.replicates import parcel
from ethsql.warehouse import file as warehouse_file

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX names or limits")
LOG = "enable_logging(storage='file', storage_path='log.csv')"


@pytest.mark.parametrize(
    "sql",
    [
        f"from {LOG}; select 1",
        f"call {LOG}",
        f"select 'é' from range(1), system.main.{LOG}; select 1",
        "from \"ENABLE_LOGGING\" /* c */ (storage='file', storage_path='log.csv'); select 1",
        f"from query($$from {LOG}$$); select 1",
        f"create temp macro m() as table from {LOG}; from m(); select 1",
        "from enable_profiling(save_location='log.json'); select 1",
        "pragma enable_profiling",
        "/* select */ copy (pivot (select 1 as x) on x) to 'log.csv'",
        "explain (analyze) copy (select 1) to 'log.csv'",
        "create temporary secret s (type http)",
    ],
)
def test_query_writes_no_file_and_changes_no_setting(finished_sums, tmp_path, monkeypatch, sql):
    monkeypatch.chdir(tmp_path)
    assert "only reads" in finished_sums.fails("query", sql)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("/* c */ pivot (select 'a' as x) on x", "a\n1"),
        ("pragma version", duckdb.__version__),
        ("/* é */ -- c\nexplain analyze select 1", "analyzed_plan"),
        ("call pragma_table_info('results.runs')", "stored_in"),
        ("select 'enable_logging(' as query", "enable_logging("),
        ("/* c */ set variable x = 5; select getvariable('x')", "5"),
    ],
)
def test_a_query_that_only_reads_runs(finished_sums, sql, expected):
    assert expected in finished_sums.succeeds("query", sql).stdout


def test_dates_are_dates_in_a_workbook(finished_sums, tmp_path):
    sql = "select date '2021-06-30', timestamp '2021-03-21 12:30:00', time '09:15', date '1881-04-03', [1]"
    finished_sums.succeeds("query", sql, "-o", tmp_path / "out.xlsx")
    row = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)[-1]
    assert row == (datetime(2021, 6, 30), datetime(2021, 3, 21, 12, 30), time(9, 15), "1881-04-03", "[1]")


def test_a_csv_with_accents_is_marked_for_excel(sums, tmp_path):
    out = tmp_path / "out.csv"
    sums.succeeds("query", "select 'Ynys Môn' as name", "-o", out)
    assert out.read_bytes() == b"\xef\xbb\xbfname\nYnys M\xc3\xb4n\n"
    sums.succeeds("export", "r", "-o", out)
    assert out.read_bytes().startswith(b"run,")
    sums.succeeds("run", "--as", "Môn")
    sums.succeeds("export", "Môn", "-o", out)
    assert out.read_bytes().startswith(b"\xef\xbb\xbfrun,") and out.read_bytes().count(b"M\xc3\xb4n,") == 4


def test_comments_may_follow_a_models_semicolon(sums):
    sums.write("sql/rates/first.sql", "select 'é' as a; -- done; it's so")
    sums.write("sql/rates/second.sql", "select 1 as a;; /* done */\n-- and so")
    sums.write("sql/rates/third.sql", "select ';--' as a")
    sums.succeeds("run")
    assert sums.rows("select first.a, second.a, third.a from rates.first, rates.second, rates.third") == [
        ("é", 1, ";--")
    ]


@posix_only
def test_a_folders_name_works_or_is_blamed(finished_sums, tmp_path):
    assert "path with ? in it" in finished_sums.copy(tmp_path / "why? 50%").fails("run", "--force")
    awkward = finished_sums.copy(tmp_path / "Môn's [50%] #1 *")
    awkward.succeeds("run", "--force")
    awkward.succeeds("export", "r", "-o", awkward.folder / "why?.csv")


def test_a_read_only_project_is_named_and_can_still_be_read(sums, monkeypatch):
    monkeypatch.setattr(os, "access", lambda _, mode: mode != os.W_OK)
    message = sums.fails("run")
    assert "warehouse is read-only" in message and "damaged" not in message
    sums.succeeds("query", "select 1")


@posix_only
@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_no_room_for_an_export_blames_the_export(sums, tmp_path, name):
    limited = (
        "import resource, ethsql.cli as c; resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); c.main()"
    )
    command = [sys.executable, "-B", "-c", limited, "-C", sums.folder, "export", "r", "-o", tmp_path / name]
    message = subprocess.run(command, capture_output=True, text=True).stderr
    assert message.startswith(
        f"error: {tmp_path / name}: the disk is full for this file, which has met a limit"
    )
    assert "duckdb" not in message and [path.name for path in tmp_path.iterdir()] == ["sums"]


@pytest.mark.parametrize(
    ("step", "state", "people"),
    [("execute_run", "No run was stored", 1000), ("tidy_catalogue", "Run 'r' was stored first", 1500)],
)
def test_a_full_disk_says_whether_the_run_was_stored(sums, monkeypatch, step, state, people):
    def fill(*_):
        raise duckdb.IOException("Could not write file: No space left on device")

    monkeypatch.setattr(f"ethsql.run.schedule.{step}", fill)
    message = sums.fails("run", "--set", "growth=0.5")
    assert "the disk is full" in message and state in message
    assert sums.value("select sum(persons) from results.population where year = 2001") == people


@pytest.mark.parametrize("holder", ["\n\nFile is already open in \nC:\\DBeaver\\dbeaver.exe (PID 7)", ""])
def test_a_lock_on_windows_is_known_in_any_language(tmp_path, monkeypatch, holder):
    def execute(sql):
        if sql.startswith("attach"):
            raise duckdb.IOException(
                f"Cannot open file: Der Prozess kann nicht auf die Datei zugreifen.{holder}"
            )

    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "open", refuse)
    with pytest.raises(EthsqlError, match="in use by another program") as raised:
        warehouse_file._attach(SimpleNamespace(execute=execute), tmp_path / "a.duckdb", write=True)
    assert ("dbeaver.exe" in str(raised.value)) == bool(holder)


def test_a_closed_pipe_on_windows_is_no_error(monkeypatch):
    monkeypatch.setattr(failure, "os", SimpleNamespace(name="nt"))
    assert failure.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not failure.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.csv"))


def test_a_worker_with_another_duckdb_is_refused(monkeypatch):
    sent = parcel.Parcel({}, {}, [], "1GB", "1GB", parcel._release())
    monkeypatch.setattr(duckdb, "__version__", "2.9.9")
    with pytest.raises(EthsqlError, match=r"DuckDB 2\.9\.9"):
        parcel.summarise_run(sent, None)
