"""The warehouse in an older DuckDB, as DBeaver and R have it. The test installs that release for itself."""

import json
import subprocess
import sys

import pytest
from support import Sandbox

from ethsql.demo import write_demo

pytestmark = pytest.mark.slow

COUNT_EVERY_TABLE = """
import json, sys
sys.path.insert(0, sys.argv[1])
import duckdb
client = duckdb.connect(sys.argv[2], read_only=True).execute("set enable_progress_bar = false")
names = client.execute("select table_schema, table_name from information_schema.tables").fetchall()
rows = {f"{a}.{b}": len(client.execute(f'from {a}."{b}"').fetchall()) for a, b in names}
later = client.execute("from results.population where run = ? and year > 2001", ["uptap-er"]).fetchall()
print(json.dumps([duckdb.__version__, rows, len(later)]))
"""


@pytest.fixture(scope="module")
def older_client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("old")
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--target", folder, "duckdb==1.4.*"]
    if subprocess.run(install, capture_output=True, check=False).returncode:
        pytest.skip("DuckDB 1.4 could not be installed")
    return folder


def assert_read_alike(project, client, cells, later_cells=0):
    warehouse = project.folder / "warehouse" / "ethsql.duckdb"
    command = [sys.executable, "-c", COUNT_EVERY_TABLE, client, warehouse]
    version, rows, later = json.loads(subprocess.check_output(command, timeout=60))
    assert version.startswith("1.4.")
    assert (rows["results.population"], later) == (cells, later_cells)
    for name in (name for name in rows if name.startswith(("analysis.", "base.", "rates.", "results."))):
        assert rows[name] == project.value(f"select count(*) from {name}"), name


def test_every_table_and_view_can_be_read_by_duckdb_1_4(village, older_client):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    assert_read_alike(village, older_client, cells=2 * 2 * 3 * 2 * 51)


def test_so_can_several_runs_whose_years_are_stored_side_by_side(tmp_path, older_client):
    country = Sandbox(write_demo(tmp_path, areas=3).folder)
    country.succeeds("run", "bench-er", "ons", "uptap-er", "--to", 2011)
    a_year = 3 * 16 * 2 * 91
    assert_read_alike(country, older_client, cells=3 * 11 * a_year, later_cells=10 * a_year)
