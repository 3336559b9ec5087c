"""What `ethsql demo` writes, and what it leaves alone."""

import ast
import csv
import re
import tomllib
from pathlib import Path

import duckdb
import pytest
from typer.testing import CliRunner

import ethsql.demo
from ethsql.cli import app
from ethsql.demo import truth, write_demo
from ethsql.errors import EthsqlError


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".duckdb"]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_the_same_seed_gives_the_same_files(noisy_demo, tmp_path):
    write_demo(tmp_path, areas=2)
    assert contents(tmp_path) == contents(noisy_demo.folder)


def test_another_seed_gives_another_country(noisy_demo, tmp_path):
    other = write_demo(tmp_path, areas=2, seed=1)
    assert other.true_population.read_bytes() != noisy_demo.true_population.read_bytes()


@pytest.mark.parametrize("name", ["ethsql.toml", "data/synthetic_components.csv", "truth/population.csv"])
def test_nothing_is_written_if_a_file_would_be_replaced(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(EthsqlError, match=f"{Path(name).name} already exists"):
        write_demo(tmp_path, areas=2)
    assert contents(tmp_path) == {name: b"mine"}


def test_a_large_truth_is_parquet_and_can_be_written_again(tmp_path, monkeypatch):
    monkeypatch.setattr(truth, "_MOST_AREAS_AS_CSV", 1)
    write_demo(tmp_path, size="uk", areas=2)
    demo = write_demo(tmp_path, size="uk", areas=2)
    shape = duckdb.execute("select count(*), max(age) from read_parquet(?)", [str(demo.true_population)])
    assert shape.fetchall() == [(9 * 2 * 16 * 2 * 101, 100)]
    assert tomllib.loads((tmp_path / "ethsql.toml").read_text())["runs"]["ons"]["max_age"] == 100


def test_it_is_labelled_as_synthetic(noisy_demo):
    folder = noisy_demo.folder
    project = tomllib.loads((folder / "ethsql.toml").read_text())
    assert project["project"]["synthetic"] is True
    assert "synthetic" in project["project"]["title"]
    for path in [*(folder / "data").iterdir(), folder / "truth" / "README.txt"]:
        assert path.read_text().startswith("SYNTHETIC DATA")
    for row in csv.DictReader((folder / "reference" / "areas.csv").read_text().splitlines()):
        assert row["area"].startswith("SYN")
        assert not re.fullmatch(r"[A-Z]\d{8}", row["area"])


def test_the_command_can_stop_before_running(tmp_path):
    result = CliRunner().invoke(app, ["demo", str(tmp_path), "--areas", "2", "--no-run"])
    assert result.exit_code == 0
    assert "synthetic files of 2 areas" in result.stderr
    assert not (tmp_path / "warehouse").exists()


@pytest.mark.parametrize("areas", ["1", "1001"])
def test_the_command_refuses_too_few_or_too_many_areas(tmp_path, areas):
    result = CliRunner().invoke(app, ["demo", str(tmp_path), "--areas", areas])
    assert result.exit_code == 1
    assert "2 to 1,000 areas" in result.stderr
    assert not contents(tmp_path)


def test_the_simulation_imports_nothing_else_of_ethsql():
    for path in (Path(ethsql.demo.__file__).parent / "world").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("ethsql"):
                assert node.module.startswith("ethsql.demo.world"), path
