"""Shows a long step's progress: a bar on a terminal, and in a log a line every minute."""

import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import timedelta

from ethsql.cli.output import say
from ethsql.progress import Progress

_SECONDS_BETWEEN_LINES = 60
# Reused work flashes by, so the time left goes by the recent pace.
_SECONDS_OF_PACE = 15


def progress_bar(name: str) -> AbstractContextManager[Progress]:
    return _bar(name) if sys.stderr.isatty() else nullcontext(_lines(name))


@contextmanager
def _bar(name: str) -> Iterator[Progress]:
    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.BarColumn(bar_width=15),
        bars.TimeElapsedColumn(),
        "gone,",
        bars.TimeRemainingColumn(),
        "left",
        bars.TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        transient=True,
        speed_estimate_period=_SECONDS_OF_PACE,
    ) as bar:
        task = bar.add_task(name, total=None)
        yield lambda step, done, total: bar.update(
            task, description=f"{name}: {step}", completed=done, total=total
        )


def _lines(name: str) -> Progress:
    last_line = time.monotonic()
    recent = deque([(last_line, 0)])

    def show(step: str, done: int, total: int) -> None:
        nonlocal last_line
        now = time.monotonic()
        while len(recent) > 1 and recent[1][0] <= now - _SECONDS_OF_PACE:
            recent.popleft()
        then, done_then = recent[0]
        recent.append((now, done))
        if done > done_then and now - last_line >= _SECONDS_BETWEEN_LINES:
            left = timedelta(seconds=round((now - then) * (total - done) / (done - done_then)))
            say(f"{name}: {step}, {done / total:.0%} done, about {left} left")
            last_line = now

    return show
