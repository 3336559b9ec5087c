"""Asks DuckDB's allocator to reuse the memory of dropped tables, where it would hand it back at once."""

import os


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
