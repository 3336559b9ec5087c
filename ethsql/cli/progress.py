"""Shows a long step's progress: a bar on a terminal, and in a log a line every minute."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from datetime import timedelta

from ethsql.cli.output import say
from ethsql.progress import Progress

_SECONDS_BETWEEN_LINES = 60
# Reused work flashes by, so the time left goes by the recent pace.
_SECONDS_OF_PACE = 15


@contextmanager
def progress_bar(name: str) -> Iterator[Progress]:
    from rich import progress as bars
    from rich.console import Console

    columns: list[str | bars.ProgressColumn] = [
        bars.BarColumn(bar_width=15),
        bars.TimeElapsedColumn(),
        "gone,",
        bars.TimeRemainingColumn(),
        "left",
        bars.TextColumn("{task.description}", markup=False),
    ]
    is_log, last_line = not sys.stderr.isatty(), time.monotonic()
    bar = bars.Progress(
        *columns, console=Console(stderr=True), transient=True, speed_estimate_period=_SECONDS_OF_PACE
    )
    task = bar.add_task(name, total=None)

    def show(step: str, done: int, total: int) -> None:
        nonlocal last_line
        [state] = bar.tasks
        bar.update(task, description=f"{name}: {step}", completed=done, total=total)
        if is_log and done and time.monotonic() - last_line >= _SECONDS_BETWEEN_LINES:
            left = state.time_remaining or (state.elapsed or 0) * (total - done) / done
            say(f"{name}: {step}, {done / total:.0%} done, about {timedelta(seconds=round(left))} left")
            last_line = time.monotonic()

    with nullcontext() if is_log else bar:
        yield show
