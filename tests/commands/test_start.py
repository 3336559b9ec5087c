"""The command starts again with the C library's settings, and loses nothing by it."""

import os
import subprocess
import sys

import pytest

# Stands in for the command line, once the package has been started as a program.
PROGRAM = """
import os, runpy, sys
import ethsql.cli
ethsql.cli.main = lambda: print(os.environ["GLIBC_TUNABLES"], sys.argv[1:], sys.stdin.read(), sep="|")
runpy.run_module("ethsql", {}, "__main__")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux's C library has these settings")
@pytest.mark.parametrize("own", [None, "glibc.malloc.arena_max=2"])
def test_arguments_input_and_a_users_own_setting_are_kept(own):
    settings = {key: value for key, value in os.environ.items() if key != "GLIBC_TUNABLES"}
    settings |= {"GLIBC_TUNABLES": own} if own else {}
    command = [sys.executable, "-c", PROGRAM, "query", "select 'a b'"]
    said = subprocess.check_output(command, env=settings, input="piped", text=True)
    tunables, *rest = said.strip().split("|")
    assert tunables == own if own else tunables.startswith("glibc.malloc.tcache_count=")
    assert rest == [str(command[3:]), "piped"]
