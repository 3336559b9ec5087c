"""Asks the allocators to reuse freed memory, where they would hand it back or sort it at once."""

import os
import sys
from pathlib import Path


def keep_freed_memory() -> None:
    """To be called before DuckDB is imported. It has no effect where DuckDB is built without jemalloc.

    A run replaces its tables every year, and each page that it takes afresh costs as much as filling it.
    DuckDB still frees everything spare as it nears `memory_limit`.
    """
    options = {
        "dirty_decay_ms": 30_000,
        # One thread makes a table and another drops it, so they must share their pool.
        "narenas": max(1, (os.cpu_count() or 1) // 2),
        # A small block may then be cut from a large free one.
        "lg_extent_max_active_fit": 20,
    }
    os.environ.setdefault(
        "DUCKDB_JE_MALLOC_CONF", ",".join(f"{key}:{value}" for key, value in options.items())
    )


def restart_keeping_small_blocks() -> None:
    """Starts the command again, since Linux's C library reads its settings only as a program starts.

    Planning a query makes and frees thousands of small objects. The library keeps seven of each size at hand,
    and finding the rest took a fifth of a district's run.
    """
    program, *arguments = sys.orig_argv[-len(sys.argv) :]
    # Another program that has called ours must not be started again.
    is_the_command = Path(program).name == "ethsql" and arguments == sys.argv[1:]
    if is_the_command and sys.platform == "linux" and "GLIBC_TUNABLES" not in os.environ:
        settings = os.environ | {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=8192"}
        os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], settings)
