"""Text files as Windows, Excel and editors save them, and the words of SQL."""

import pickle
import tomllib
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import chardet
import duckdb

from ethsql.errors import EthsqlError

_ENCODINGS = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")


def decode(content: bytes) -> str:
    found = chardet.detect(content, include_encodings=_ENCODINGS, max_bytes=len(content) + 1)
    return content.decode(found["encoding"] or "utf-8", errors="replace")


def read_text(path: Path) -> str:
    return _text_of(path.read_bytes())


@lru_cache(maxsize=1000)
def _text_of(content: bytes) -> str:
    """A command reads its declarations and settings many times over."""
    return decode(content).replace("\r\n", "\n")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return dict(pickle.loads(_parsed(read_text(path))))
    except tomllib.TOMLDecodeError as error:
        raise EthsqlError(f"{path}: not valid TOML: {error}") from error


@lru_cache(maxsize=1000)
def _parsed(toml: str) -> bytes:
    """Pickled, which is the quickest way to give each caller its own copy."""
    return pickle.dumps(tomllib.loads(toml))


def sql_tokens(sql: str) -> list[tuple[int, str]]:
    """Each word, text or sign as DuckDB splits them, with its first byte's place. Comments are left out."""
    content, found = sql.encode(), duckdb.tokenize(sql)
    return [
        (start, content[start:end].decode().strip())
        for (start, kind), (end, _) in pairwise([*found, (len(content), None)])
        if kind != duckdb.token_type.comment
    ]
