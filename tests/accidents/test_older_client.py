"""The warehouse in an older DuckDB, as DBeaver and R have it. The test installs that release for itself."""

import json
import subprocess
import sys

import pytest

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


def test_every_table_and_view_can_be_read_by_duckdb_1_4(village, tmp_path):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--target",
        tmp_path / "old",
        "duckdb==1.4.*",
    ]
    if subprocess.run(install, capture_output=True, check=False).returncode:
        pytest.skip("DuckDB 1.4 could not be installed")
    warehouse = village.folder / "warehouse" / "ethsql.duckdb"
    output = subprocess.check_output([sys.executable, "-c", COUNT_EVERY_TABLE, tmp_path / "old", warehouse])
    version, rows = json.loads(output)
    assert version.startswith("1.4.")
    assert rows["results.population"] == 2 * 2 * 3 * 2 * 51
    for name in (name for name in rows if name.startswith(("analysis.", "results."))):
        assert rows[name] == village.value(f"select count(*) from {name}"), name
