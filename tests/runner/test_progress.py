"""What a user sees of a long step, and of where its time went."""

import csv
from contextlib import contextmanager

import pytest
from tinkering import write_toy

import ethsql
from ethsql.cli import progress
from ethsql.progress import LISTENER


def test_a_log_gets_a_line_with_the_time_left(monkeypatch, capsys):
    clock = [0.0]
    monkeypatch.setattr(progress.time, "monotonic", lambda: clock[0])
    with progress.progress_bar("run") as show:
        for done in range(9):
            clock[0] = done * 10
            show(f"step {done}", done, 24)
    # Each step takes 10 seconds, and 18 are left after a minute.
    assert capsys.readouterr().err == "run: step 6, 25% done, about 0:03:00 left\n"


def test_loading_and_running_report_their_work_and_timings_add_up(tmp_path):
    project, heard = write_toy(tmp_path), {}

    @contextmanager
    def listen(name):
        yield lambda *report: heard.setdefault(name, []).append(report)

    token = LISTENER.set(listen)
    try:
        ethsql.open_project(tmp_path).run()
    finally:
        LISTENER.reset(token)
    assert heard["Loading"] == [("people.csv", 0, (tmp_path / "data/people.csv").stat().st_size)]
    steps = project.value("select count(*) from results.models")
    assert sorted(report[1:] for report in heard["first"]) == [(done, steps) for done in range(steps)]

    rows = list(csv.DictReader(project.succeeds("timings", "first", "--top", 99).stdout.splitlines()))
    seconds = [float(row["seconds"]) for row in rows]
    assert seconds == sorted(seconds, reverse=True)
    logged = "select sum(seconds) + (select sum(seconds) from results.checks) from results.models"
    assert sum(seconds) == pytest.approx(project.value(logged), abs=0.0005 * len(rows))
    [births] = (row for row in rows if row["model"] == "toy.births")
    assert int(births["built"]) + int(births["reused"]) == 5
    assert "no stored run 'frist'" in project.fails("timings", "frist")
