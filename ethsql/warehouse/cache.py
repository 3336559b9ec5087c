"""A folder of finished work, found by a key of all that went into it. Any of it may be deleted at any time.

An entry is a JSON file, which names the Parquet files of its tables with their checksums. It is written last,
and under another name, so work that was cut short has no entry. Whatever is damaged counts as absent.
"""

import hashlib
import json
import os
import re
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from ethsql.project.config import Project
from ethsql.warehouse.file import recall, remember, warehouse_path
from ethsql.warehouse.sql import Connection, literal

_OURS = re.compile(r"[0-9a-f]{32}\.(json|parquet|part)")
# More would take too long to list.
_MOST_FILES = 10_000
_UNITS = {"MB": 10**6, "GB": 10**9, "MiB": 2**20, "GiB": 2**30}
_EDITION = "cache_edition"


def key_of(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


@cache
def program() -> str:
    """Changes with DuckDB, and with any Python that has a say in what a model's SQL gives."""
    package = Path(__file__).parents[1]
    files = (file for name in ("models", "run", "warehouse") for file in (package / name).rglob("*.py"))
    return key_of(duckdb.__version__, [file.read_bytes() for file in sorted(files)])


class Cache:
    def __init__(self, folder: Path, limit: str, edition: str = "") -> None:
        """Only the entries of this `edition` are seen."""
        number, unit = re.split(" ?(?=[MG])", limit)
        self._folder, self._limit, self.edition = folder, float(number) * _UNITS[unit], edition
        self._room = self._limit

    @property
    def has_room(self) -> bool:
        """A run stops adding once it has filled the cache alone, so that it keeps its own first years."""
        return self._room > 0

    def read(self, key: str) -> Any:
        with suppress(OSError, ValueError):
            checksum, _, text = self._used(self._entry(key)).partition(b"\n")
            if int(checksum) == zlib.crc32(text):
                return json.loads(text)
        return None

    def write(self, key: str, entry: object) -> None:
        draft, text = self._folder / f"{uuid4().hex}.part", json.dumps(entry, default=float).encode()
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            self._room -= draft.write_bytes(b"%d\n%b" % (zlib.crc32(text), text))
            draft.replace(self._entry(key))

    def save_rows(self, connection: Connection, query: str) -> tuple[str, int] | None:
        """The file's name and checksum, or None if it could not be written."""
        file = self._folder / f"{uuid4().hex}.parquet"
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            # Looking for repeats among figures would take most of the time.
            options = (
                "format parquet, parquet_version v2, dictionary_size_limit 2048, write_bloom_filter false"
            )
            connection.execute(f"copy ({query}) to {literal(file)} ({options})")
            return file.name, zlib.crc32(self._used(file))
        except (OSError, duckdb.IOException):
            with suppress(OSError):
                file.unlink()
            return None

    def rows(self, name: str, checksum: int) -> str | None:
        """SQL for the rows of a file that is as it was written."""
        with suppress(OSError):
            if _OURS.fullmatch(name) and zlib.crc32(self._used(self._folder / name)) == checksum:
                return f"read_parquet({literal(self._folder / name)}, hive_partitioning = false)"
        return None

    def trim(self) -> None:
        """Deletes the files that were used longest ago, until the rest are within the limit."""
        files = []
        with suppress(OSError), os.scandir(self._folder) as found:
            for file in (file for file in found if _OURS.fullmatch(file.name)):
                with suppress(OSError):
                    files.append((file.stat().st_mtime_ns, file.stat().st_size, file.path))
        room = self._limit
        for count, (_, size, path) in enumerate(sorted(files, reverse=True)):
            if size < room and count < _MOST_FILES:
                room -= size
            else:
                with suppress(OSError):
                    Path(path).unlink()

    def _entry(self, key: str) -> Path:
        return self._folder / f"{key_of(key, self.edition)}.json"

    def _used(self, file: Path) -> bytes:
        content = file.read_bytes()
        os.utime(file)
        self._room -= len(content)
        return content


def cache_folder(project: Project) -> Path:
    return Path(os.environ.get("ETHSQL_CACHE") or _own_folder(project))


def project_cache(connection: Connection, project: Project) -> Cache:
    return Cache(
        cache_folder(project), project.config.project.cache_limit, recall(connection, _EDITION) or ""
    )


def distrust_earlier_work(connection: Connection) -> None:
    """From now on, no run takes anything from the cache or the warehouse that was made before."""
    remember(connection, _EDITION, uuid4().hex)


def empty_cache(project: Project) -> None:
    """For when a user takes something out of a project, which must not linger here."""
    Cache(_own_folder(project), "0MB").trim()


def _own_folder(project: Project) -> Path:
    return warehouse_path(project.folder).with_name("cache")
