"""`ethsql fetch`, and entries that name alternatives."""

import gzip
import hashlib
import io
import json
import random
import zipfile

import openpyxl
import pytest
from publisher import Answer, serving
from support import Sandbox

import ethsql

PEOPLE = b"year,area,persons\n2000,E06000001,70\n2000,E06000002,30\n"
REVISED = PEOPLE.replace(b"70", b"80")
ERROR_PAGE = (
    b"\xef\xbb\xbf\r\n<!DOCTYPE html>\n<html><title>Sorry</title>\n<p>Service unavailable, try later</html>"
)
RUN = '[runs.r]\nmethod = "counting"\nbase_year = 2000\nend_year = 2001\n'
START = "select area, 'WBR' as ethnic_group, 'F' as sex, 0 as age, persons from input.mid_year_population"
EXTRACT = """
[[inputs.mid_year_population.alternatives]]
file = "extract.csv"
extract = true
columns = { area = "place" }
values = "{year}"
"""


@pytest.fixture
def publisher(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as server:
        yield server


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    waited = []
    monkeypatch.setattr("tenacity.nap.time", type("Clock", (), {"sleep": waited.append}))
    return waited


def entry(url, file="mid/people.csv", table="mid_year_population"):
    return f"""
        [[inputs.{table}]]
        file = "{file}"
        {f'url = "{url}"' if url else ""}
        page = "https://publisher.example/estimates"
        choose = "Mid-2000, as CSV"
        publisher = "The Registrar"
        published_as = "Table 1"
    """


def project_in(folder, *entries):
    project = Sandbox(folder)
    project.write("ethsql.toml", RUN + "".join(entries))
    project.write("sql/base/start.sql", START)
    project.write("sql/counting/population.sql", "-- seed: base.start\nfrom previous.population")
    return project


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def total(project):
    project.succeeds("run")
    return project.value("select sum(persons) from results.population where year = 2001")


def test_a_file_is_downloaded_once_with_its_hash_and_then_runs(tmp_path, publisher):
    url = publisher.offer("old", Answer(status=302, headers={"Location": publisher.offer("new", PEOPLE)}))
    project = project_in(tmp_path, entry(url))
    assert "`ethsql fetch` downloads" in project.fails("run")
    project.succeeds("fetch")
    assert "1 file in" in project.succeeds("fetch").stderr
    receipt = json.loads((tmp_path / "data/mid/.fetched/people.csv.json").read_text())
    assert (receipt["url"], receipt["sha256"]) == (url, hashlib.sha256(PEOPLE).hexdigest())
    assert publisher.requests["new"] == 1
    assert total(project) == 100


def zipped():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("people.csv", random.Random(1).randbytes(3000))
    return content.getvalue()


@pytest.mark.parametrize(
    ("file", "answer", "tries", "cause"),
    [
        ("a.csv", Answer(PEOPLE, cut_at=36), 4, "cut short"),
        ("a.xlsx", Answer(zipped(), cut_at=2000, says_length=False), 4, "cut short"),
        ("a.csv.gz", Answer(gzip.compress(PEOPLE), cut_at=30, says_length=False), 4, "cut short"),
        ("a.xls", Answer(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99)), 4, "cut short"),
        ("a.hexjson", Answer(b'{"hexes": {"A": {"q"'), 4, "cut short"),
        ("a.csv", Answer(b""), 4, "an empty file"),
        ("a.csv", Answer(ERROR_PAGE, 404), 1, "404 Not Found, so the file may have moved"),
        ("a.csv", Answer(ERROR_PAGE, 403), 1, "403 Forbidden"),
        ("a.csv", Answer(PEOPLE, 206), 1, "206"),
        ("a.csv", Answer(status=429), 4, "429 Too Many Requests"),
        ("a.csv", Answer(status=429, headers={"Retry-After": "3600"}), 1, "a wait of 60 minutes"),
        ("a.csv", Answer(ERROR_PAGE, headers={"Content-Type": "text/csv"}), 1, "a web page"),
        ("a.xls", Answer(ERROR_PAGE[3:].decode().encode("utf-16")), 1, "a web page"),
        ("a.csv", Answer(b'{\n"error": "no such dataset"\n}'), 1, "no such dataset"),
        ("a.csv", Answer(b"Query limit exceeded\n"), 1, "Query limit exceeded"),
        ("a.xlsx", Answer(PEOPLE), 1, "no .xlsx file"),
        ("a.csv", Answer(status=302, headers={"Location": "/bad"}), 21, "redirects"),
    ],
)
def test_a_bad_answer_leaves_nothing_and_names_the_page(tmp_path, publisher, file, answer, tries, cause):
    good = entry(publisher.offer("good", PEOPLE), "good.csv")
    result = project_in(tmp_path, entry(publisher.offer("bad", answer), file), good)("fetch")
    assert result.exit_code == 1
    for words in (cause, "Visit https://publisher.example/estimates", "Choose: Mid-2000, as CSV", file):
        assert words in result.stderr
    assert publisher.requests["bad"] == tries
    assert files_in(tmp_path / "data") == [".fetched/good.csv.json", "good.csv"]


def test_faults_that_pass_are_tried_again_after_the_wait_asked_for(tmp_path, publisher, waits):
    busy = Answer(status=429, headers={"Retry-After": "7"})
    url = publisher.offer("a", busy, Answer(PEOPLE, cut_at=36), Answer(status=503), PEOPLE)
    project_in(tmp_path, entry(url)).succeeds("fetch")
    assert (tmp_path / "data/mid/people.csv").read_bytes() == PEOPLE
    assert waits == [7, 2, 4]


def test_refresh_replaces_only_what_is_as_it_was_downloaded(tmp_path, publisher):
    names = ["changed.csv", "own.csv", "plain.csv"]
    project = project_in(tmp_path, *(entry(publisher.offer(name, PEOPLE, REVISED), name) for name in names))
    project.write("data/own.csv", "mine")
    project.succeeds("fetch")
    project.write("data/changed.csv", "edited")
    said = project.succeeds("fetch", "--refresh").stderr
    assert "Kept your changed.csv: it has been changed" in said and "Kept your own.csv" in said
    assert [(tmp_path / "data" / name).read_bytes() for name in names] == [b"edited", b"mine", REVISED]


def test_a_refresh_that_fails_keeps_the_file(tmp_path, publisher):
    project = project_in(tmp_path, entry(publisher.offer("a", PEOPLE, Answer(REVISED, cut_at=9))))
    project.succeeds("fetch")
    assert "is as it was" in project.fails("fetch", "--refresh")
    assert (tmp_path / "data/mid/people.csv").read_bytes() == PEOPLE


def test_a_file_saved_during_the_download_is_kept(tmp_path, publisher):
    answer = Answer(PEOPLE, meanwhile=lambda: project.write("data/mid/people.csv", "mine"))
    project = project_in(tmp_path, entry(publisher.offer("a", answer)))
    assert "saved there meanwhile" in project("fetch").stderr
    assert (tmp_path / "data/mid/people.csv").read_text() == "mine"


def test_projects_share_a_folder_and_never_take_each_others_edition(tmp_path, publisher):
    url, shared = publisher.offer("a", PEOPLE), tmp_path / "downloads"
    for name in ("first", "second"):
        project = project_in(tmp_path / name, entry(url))
        project.succeeds("fetch", "--data", shared)
        assert total(project) == 100
    assert publisher.requests["a"] == 1
    third = project_in(tmp_path / "third", entry(publisher.offer("b", REVISED)))("fetch", "--data", shared)
    assert third.exit_code == 1 and f"came from {url}" in third.stderr
    assert (shared / "mid/people.csv").read_bytes() == PEOPLE


def test_a_file_for_two_tables_needs_one_address(tmp_path, publisher):
    entries = [entry(""), entry(publisher.offer("a", PEOPLE), table="population_projection")]
    fetched = ethsql.open_project(project_in(tmp_path, *entries).folder).fetch()
    assert list(fetched.status) == ["downloaded"]
    clash = project_in(tmp_path, entry(publisher.offer("b", PEOPLE)), entries[1])
    assert "two different urls" in clash.fails("fetch")


@pytest.mark.parametrize("file", ["../a.csv", "/a.csv", "C:a.csv", "x/../../a.csv"])
def test_a_download_stays_in_the_data_folder(tmp_path, publisher, file):
    project = project_in(tmp_path, entry(publisher.offer("a", PEOPLE), file))
    assert "within the data folder" in project.fails("fetch")
    assert not publisher.requests


def test_only_a_web_address_is_a_url(tmp_path):
    assert "should be a web address" in project_in(tmp_path, entry("people.csv")).fails("fetch")


def sources(project, path):
    project.succeeds("export", "r", "-o", path)
    return [row[2] for row in openpyxl.load_workbook(path)["Appendix"].values if row[1] == "Source"]


def test_the_first_file_present_is_used_and_alone_credited(tmp_path, publisher):
    project = project_in(tmp_path, entry(publisher.offer("a", Answer(status=404), PEOPLE)), EXTRACT)
    assert "mid/people.csv or extract.csv" in project.fails("run")
    project.write("data/extract.csv", "place,2000\nE06000001,5\n")
    assert "Until then, runs use extract.csv" in project.succeeds("fetch").stderr
    assert total(project) == 5
    assert "up to date" in project.succeeds("runs").stdout
    assert sources(project, tmp_path / "out.xlsx") == [
        "An extract, and not the publisher's own file. The Registrar: Table 1 (extract.csv)."
    ]
    project.succeeds("fetch")
    assert "OUT OF DATE" in project.succeeds("runs").stdout
    assert total(project) == 100
    assert sources(project, tmp_path / "out.xlsx") == ["The Registrar: Table 1 (people.csv)."]


def test_one_published_file_stands_for_the_extracts_of_several_years(tmp_path):
    entries = [
        f'{entry("")}years = [{year}]\n[[inputs.mid_year_population.alternatives]]\nfile = "{year}.csv"\n'
        for year in (1999, 2001)
    ]
    project = project_in(tmp_path, *entries)
    project.write_csv(
        "data/mid/people.csv", "year,area,persons", [(y, "E06000001", 9) for y in range(1998, 2003)]
    )
    project.succeeds("load")
    assert project.rows("select year from input.mid_year_population order by 1") == [(1999,), (2001,)]


def test_a_run_does_without_an_optional_file_and_says_so(village):
    with (village.folder / "ethsql.toml").open("a") as file:
        file.write(entry("", "life.csv", "life_table") + "optional = true\n")
    assert "runs do without it" in village.succeeds("fetch").stderr
    said = village.succeeds("run").stderr
    assert "life.csv is not in" in said and "is up to date" in said
    assert "up to date" in village.succeeds("runs").stdout
