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
client = duckdb.connect(sys.argv[2], read_only=True)
names = client.execute("select table_schema, table_name from information_schema.tables").fetchall()
rows = {f"{a}.{b}": len(client.execute(f'from {a}."{b}"').fetchall()) for a, b in names}
print(json.dumps([duckdb.__version__, rows]))
"""


@pytest.fixture(scope="module")
def older_client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("old")
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--target", folder, "duckdb==1.4.*"]
    if subprocess.run(install, capture_output=True, check=False).returncode:
        pytest.skip("DuckDB 1.4 could not be installed")
    return folder


def assert_read_alike(project, client, cells):
    warehouse = project.folder / "warehouse" / "ethsql.duckdb"
    output = subprocess.check_output([sys.executable, "-c", COUNT_EVERY_TABLE, client, warehouse])
    version, rows = json.loads(output)
    assert version.startswith("1.4.")
    assert rows["results.population"] == cells
    for name in (name for name in rows if name.startswith(("analysis.", "results."))):
        assert rows[name] == project.value(f"select count(*) from {name}"), name


def test_every_table_and_view_can_be_read_by_duckdb_1_4(village, older_client):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    assert_read_alike(village, older_client, cells=2 * 2 * 3 * 2 * 51)


def test_so_can_a_population_whose_codes_are_stored_apart(tmp_path, older_client):
    country = Sandbox(write_demo(tmp_path, areas=3).folder)
    country.succeeds("run", "uptap-er", "--to", 2002)
    assert_read_alike(country, older_client, cells=2 * 3 * 16 * 2 * 91)
