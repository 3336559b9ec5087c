"""How a long step says how far it has got, without knowing who is listening."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar
from typing import TypeVar

Row = TypeVar("Row")
_ROWS_BETWEEN_REPORTS = 1000
# Takes what is about to be done, the work done, and the work in all.
Progress = Callable[[str, int, int], None]
LISTENER = ContextVar[Callable[[str], AbstractContextManager[Progress]]](
    "listener", default=lambda _: nullcontext(lambda *_: None)
)


def watched(name: str) -> AbstractContextManager[Progress]:
    return LISTENER.get()(name)


def tracked(
    rows: Iterable[Row], progress: Progress, step: str, done: int, each: int, total: int
) -> Iterator[Row]:
    """Reports as the rows are taken. `done` is the work before them, and `each` is the work of one."""
    for number, row in enumerate(rows):
        if not number % _ROWS_BETWEEN_REPORTS:
            progress(step, min(done + number * each, total), total)
        yield row
