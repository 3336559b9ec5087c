"""Work that is reused gives what work done afresh would, and what need not be done again is not."""

import os
import random
import shutil
import signal
import subprocess
import sys

import pytest
from tinkering import CHOICES, FIRST_CHOICES, all_that_is_stored, write_toy

from ethsql.models.source import PARSED
from ethsql.models.syntax import Syntax
from ethsql.project.config import Project
from ethsql.run import tasks
from ethsql.run.parsed import remembering_syntax

BUILT = "select distinct model from results.models where run = ? and not reused and year is null order by 1"
YEARS_BUILT = "select distinct year from results.models where run = ? and not reused and year > 0 order by 1"
PARTS = "select count(*) from duckdb_tables() where schema_name = 'run_parts'"


@pytest.fixture(scope="module", autouse=True)
def _each_project_has_its_own_cache():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("ETHSQL_CACHE", raising=False)
        yield


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    project = write_toy(tmp_path_factory.mktemp("loaded"))
    project.succeeds("load")
    return project


@pytest.fixture(scope="module")
def finished(loaded, tmp_path_factory):
    project = loaded.copy(tmp_path_factory.mktemp("finished") / "toy")
    project.succeeds("run")
    return project


@pytest.fixture
def project(finished, tmp_path):
    return finished.copy(tmp_path / "toy")


def cache_of(project):
    return sorted((project.folder / "warehouse" / "cache").iterdir())


def found(project, query, run="first"):
    return [value for (value,) in project.rows(query.replace("?", f"'{run}'"))]


def assert_as_if_afresh(project, loaded, choices, name="first"):
    """Against a project that has never run, so has nothing to reuse. Both may fail, in the same words."""
    shutil.rmtree(folder := project.folder.with_name("fresh"), ignore_errors=True)
    fresh = write_toy(loaded.copy(folder).folder, **choices)
    results = [each("run", "first", "--as", name) for each in (write_toy(project.folder, **choices), fresh)]
    assert results[0].exit_code == results[1].exit_code, (choices, results[0].stderr)
    if results[0].exit_code:
        reused, afresh = (each.stderr.partition("error: ")[2] for each in results)
        assert "too many" in afresh or "touches nobody" in afresh
        assert reused.replace(str(project.folder), "") == afresh.replace(str(folder), "")
    else:
        assert all_that_is_stored(project, name) == all_that_is_stored(fresh, name), choices


def spoil(files, chance):
    for file in chance.sample(files, 3):
        content = bytearray(file.read_bytes())
        content[chance.randrange(len(content))] ^= 1
        file.write_bytes(chance.choice([content, content[: len(content) // 2]]))
    chance.choice(files).unlink()


@pytest.mark.parametrize(("seed", "steps"), [(0, 8), pytest.param(1, 25, marks=pytest.mark.slow)])
def test_any_sequence_of_edits_gives_the_same_results_with_reuse_as_without(project, loaded, seed, steps):
    chance, choices, waiting = random.Random(seed), dict(FIRST_CHOICES), []
    for _ in range(steps):
        # Each choice has its turn before any has another.
        waiting = waiting or chance.sample(list(CHOICES), len(CHOICES))
        for name in [waiting.pop() for _ in range(min(len(waiting), 2 if steps < 10 else 1))]:
            choices[name] = chance.choice([value for value in CHOICES[name] if value != choices[name]])
        if chance.random() < 0.2:
            spoil(cache_of(project), chance)
        assert_as_if_afresh(project, loaded, choices, chance.choice(["first", "first", "other"]))


@pytest.mark.slow
@pytest.mark.parametrize("condition", CHOICES["filter"])
def test_a_later_years_rate_reaches_every_year_that_reads_it(project, loaded, condition):
    for odd_year in (2006, 2004):
        assert_as_if_afresh(project, loaded, {"filter": condition, "odd_year": odd_year})


def test_an_edit_builds_only_what_it_can_reach(project):
    write_toy(project.folder, rounds=30)
    said = project.succeeds("run").stderr
    assert found(project, BUILT) == ["base.places", "base.seen", "rates.root"]
    assert found(project, YEARS_BUILT) == [2001, 2002, 2003, 2004, 2005]
    assert "Reused" in said


def test_a_variant_and_a_longer_run_go_on_from_the_years_that_they_share(project):
    parts = project.value(PARTS)
    write_toy(project.folder, changes=CHOICES["changes"][1])
    project.succeeds("run", "first", "--as", "variant")
    assert found(project, YEARS_BUILT, "variant") == [2004, 2005]
    # Its scenario, and the components and births of 2004 and 2005.
    assert project.value(PARTS) == parts + 3

    project.succeeds("run", "first", "--as", "longer", "--to", 2007)
    assert found(project, YEARS_BUILT, "longer") == [2006, 2007]

    before = all_that_is_stored(project, "variant")
    project.succeeds("remove", "first")
    project.succeeds("remove", "longer")
    assert all_that_is_stored(project, "variant") == before
    assert project.value(PARTS) == project.value("select count(*) from meta.parts")
    assert cache_of(project) == []


def test_force_trusts_neither_the_cache_nor_the_warehouse(project):
    before = all_that_is_stored(project)
    with project.connect(read_only=False) as connection:
        [(part,)] = connection.execute("select part from meta.parts where name = 'rates.leader'").fetchall()
        connection.execute(f"update run_parts.{part} set lead = 0")
    project.succeeds("run", "--force")
    assert project.value("select count(*) from results.models where reused") == 0
    assert all_that_is_stored(project) == before


def test_the_cache_keeps_to_its_limit_and_to_its_own_files(project):
    project.write("warehouse/cache/mine.txt", "Not the cache's.")
    write_toy(project.folder, boost=2.0)
    project.edit("ethsql.toml", "[runs", '[project]\ncache_limit = "0.01MB"\n[runs')
    project.succeeds("run")
    *ours, mine = cache_of(project)
    assert mine.name == "mine.txt"
    assert 0 < sum(file.stat().st_size for file in ours) <= 10_000


DYING = """
import itertools, os, sys
from ethsql.cli import main
from ethsql.warehouse.{module} import {owner}

calls, real = itertools.count(1), {owner}.{method}

def dying(*arguments):
    result = real(*arguments)
    if next(calls) == {call}:
        os.kill(os.getpid(), 9)
    return result

{owner}.{method} = dying
main()
"""


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize(
    "moment",
    [
        # Some of a stored part's years are written, and then one of a year's tables.
        "run_tables RunTables append 7",
        "cache Cache save_rows 9",
        pytest.param("cache Cache write 3", marks=pytest.mark.slow),
        pytest.param("run_tables RunTables show_parts 1", marks=pytest.mark.slow),
    ],
)
def test_a_run_that_is_killed_leaves_nothing_that_a_later_one_trusts(project, loaded, moment):
    before, choices = all_that_is_stored(project), {"boost": 2.0}
    write_toy(project.folder, **choices)
    code = DYING.format(**dict(zip(("module", "owner", "method", "call"), moment.split(), strict=True)))
    child = subprocess.run([sys.executable, "-c", code, "-C", project.folder, "run"], check=False)
    assert child.returncode == -signal.SIGKILL
    assert all_that_is_stored(project) == before
    assert_as_if_afresh(project, loaded, choices)
    assert project.value(PARTS) == project.value("select count(distinct part) from meta.parts")


@pytest.mark.slow
def test_the_space_of_a_replaced_run_is_used_again(project):
    sizes = []
    for _ in range(6):
        project.succeeds("run", "--force")
        sizes.append((project.folder / "warehouse" / "ethsql.duckdb").stat().st_size)
    assert max(sizes[3:]) <= 1.05 * max(sizes[:3])


def test_a_file_that_is_taken_out_of_the_project_leaves_nothing_in_the_cache(project):
    project.edit("ethsql.toml", '[[inputs.mid_year_population]]\nfile = "people.csv"', "")
    project.succeeds("load")
    assert cache_of(project) == []


@pytest.mark.slow
def test_replicates_share_their_base_and_come_out_as_they_would_alone(village, monkeypatch):
    real, built = tasks.build, []

    def build(workspace, models, *rest):
        built.append(models[-1].name)
        return real(workspace, models, *rest)

    monkeypatch.setattr(tasks, "build", build)
    village.succeeds("intervals", "village", "--replicates", 2, "--workers", 1)
    assert (built.count("base.population"), built.count("ons.population")) == (1, 2)
    shared = village.rows("from results.replicates order by all")

    village.edit("ethsql.toml", "[runs", '[project]\ncache_limit = "0MB"\n[runs')
    village.succeeds("intervals", "village", "--replicates", 2, "--workers", 1)
    assert built.count("base.population") == 3
    assert village.rows("from results.replicates order by all") == [pytest.approx(row) for row in shared]


def test_what_is_kept_of_parsing_does_not_take_a_full_cache_past_its_limit(tmp_path, monkeypatch):
    project, cache = write_toy(tmp_path), tmp_path / "kept"
    project.edit("ethsql.toml", "[runs", '[project]\ncache_limit = "20MB"\n[runs')
    monkeypatch.setenv("ETHSQL_CACHE", str(cache))
    cache.mkdir()
    (cache / f"{'0' * 32}.parquet").write_bytes(bytes(19_999_999))
    with remembering_syntax(Project.open(project.folder)):
        monkeypatch.setitem(PARSED, "select 'new'", Syntax([], is_repeatable=True, is_ordered=False))
    assert 0 < sum(file.stat().st_size for file in cache.iterdir()) <= 20_000_000
