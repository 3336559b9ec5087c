"""Keeps what was found by parsing the models, which is half the cost of planning, for the next command."""

from collections.abc import Iterator
from contextlib import contextmanager

from ethsql.models.source import PARSED
from ethsql.models.syntax import Mention, Syntax
from ethsql.project.config import Project
from ethsql.warehouse.cache import Cache, cache_folder, key_of, program

_MOST_KEPT = 1500


@contextmanager
def remembering_syntax(project: Project) -> Iterator[None]:
    cache, key = Cache(cache_folder(project), project.config.project.cache_limit), key_of(program(), "syntax")
    if not PARSED:
        for sql, (mentions, *rest) in (cache.read(key) or {}).items():
            PARSED[sql] = Syntax([Mention(*each) for each in mentions], *rest)
    known = len(PARSED)
    yield
    if len(PARSED) > known:
        cache.write(key, dict(list(PARSED.items())[-_MOST_KEPT:]))
        cache.trim()
