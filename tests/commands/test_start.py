"""The command starts again with the C library's settings, and loses nothing by it."""

import os
import subprocess
import sys

import pytest

# Stands in for the command line.
PROGRAM = """
import os, sys
import ethsql.cli
from ethsql.__main__ import start

ethsql.cli.main = lambda: print(os.environ.get("GLIBC_TUNABLES"), sys.argv[1:], sys.stdin.read(), sep="|")
start()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux's C library has these settings")
@pytest.mark.parametrize(
    ("program", "own", "expected"),
    [
        ("ethsql", None, "glibc.malloc.tcache_count=8192"),
        ("ethsql", "glibc.malloc.arena_max=2", "glibc.malloc.arena_max=2"),
        ("another.py", None, "None"),
    ],
)
def test_only_the_command_starts_again_and_it_keeps_what_it_was_given(tmp_path, program, own, expected):
    settings = {key: value for key, value in os.environ.items() if key != "GLIBC_TUNABLES"}
    settings |= {"GLIBC_TUNABLES": own} if own else {}
    (tmp_path / program).write_text(PROGRAM, encoding="utf-8")
    arguments = ["query", "select 'a b'"]
    command = [sys.executable, tmp_path / program, *arguments]
    said = subprocess.check_output(command, env=settings, input="piped", text=True)
    assert said.strip().split("|") == [expected, str(arguments), "piped"]
