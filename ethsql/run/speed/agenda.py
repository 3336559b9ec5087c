"""Does a run's tasks side by side where they share no table, with the outcome of doing them in order.

DuckDB spreads a large query over its threads, but it plans every query, and runs many, on one.
"""

import re
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from ethsql.warehouse.sql import Connection

Result = TypeVar("Result")
# Tasks are added only so far ahead of those being done.
_MOST_WAITING = 100
_SECONDS_BETWEEN_LOOKS = 0.05
_NO_MEMORY = re.compile(r"out of memory|(could not|failed to) (allocate|pin)", re.IGNORECASE)


@dataclass
class _Task(Generic[Result]):
    number: int
    work: Callable[[], Result]
    leads: bool
    after: set[int]
    followers: list["_Task[Result]"] = field(default_factory=list)
    is_alone: bool = False


class Agenda(Generic[Result]):
    """Each lane is a connection with a thread of its own, which calls `enter` with it as it starts.

    With no lanes, a task is done as it is added.
    """

    def __init__(self, lanes: Sequence[Connection], enter: Callable[[Connection], None]) -> None:
        self._threads = [threading.Thread(target=self._serve, args=(lane, enter)) for lane in lanes]
        self._at_once = len(lanes)
        self._lock = threading.RLock()
        self._has_work, self._has_stopped = threading.Condition(self._lock), threading.Condition(self._lock)
        self._unfinished: dict[int, _Task[Result]] = {}
        self._ready: dict[int, _Task[Result]] = {}
        # The last task to write each table, and those that have read it since.
        self._writer: dict[str, int] = {}
        self._readers: dict[str, list[int]] = defaultdict(list)
        self._running: dict[int, Connection] = {}
        self._results: dict[int, Result] = {}
        self._failures: dict[int, BaseException] = {}
        self._behind: dict[str, Collection[str]] = {}
        self._added = 0
        self._closed = False

    def __enter__(self) -> Self:
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            self._has_work.notify_all()
            self._wait_until(lambda: not self._running)
        for thread in self._threads:
            thread.join()

    def add(
        self,
        work: Callable[[], Result],
        reads: Collection[str] = (),
        writes: Collection[str] = (),
        *,
        behind: Mapping[str, Collection[str]] | None = None,
        leads: bool = False,
    ) -> None:
        """`work` is repeated, alone, if it runs out of memory.

        `behind` gives the tables behind each view that it makes. It `leads` if much else will wait for it.
        """
        number, self._added = self._added, self._added + 1
        if not self._threads:
            self._results[number] = work()
            return
        earlier = self._clashes(number, self._through_views(reads), writes)
        self._behind |= behind or {}
        with self._lock:
            self._settle(_MOST_WAITING)
            task = _Task(number, work, leads, after=earlier & self._unfinished.keys())
            for other in task.after:
                self._unfinished[other].followers.append(task)
            self._unfinished[number] = task
            if not task.after:
                self._ready[number] = task
                self._has_work.notify()

    def finish(self) -> list[Result]:
        """Waits for every task so far. Their results, and the first failure, go by the order of adding."""
        with self._lock:
            self._settle(0)
            return [self._results[number] for number in sorted(self._results)]

    def _settle(self, most: int) -> None:
        self._wait_until(lambda: len(self._unfinished) <= most or bool(self._failures))
        if self._failures:
            # An earlier task may yet fail, and be the cause of this.
            self._wait_until(lambda: not any(map(self._is_wanted, self._unfinished)))
            raise self._failures[min(self._failures)]

    def _wait_until(self, done: Callable[[], bool]) -> None:
        while not done():
            # An interruption between two statements is lost, so it is repeated.
            for number, lane in self._running.items():
                if not self._is_wanted(number):
                    lane.interrupt()
            self._has_stopped.wait(_SECONDS_BETWEEN_LOOKS)

    def _serve(self, lane: Connection, enter: Callable[[Connection], None]) -> None:
        enter(lane)
        while task := self._claim(lane):
            try:
                result = task.work()
            except BaseException as error:
                with self._lock:
                    if _NO_MEMORY.search(str(error)) and not task.is_alone:
                        self._at_once = 1
                    else:
                        self._failures[task.number] = error
                    self._release(task)
            else:
                with self._lock:
                    self._results[task.number] = result
                    del self._unfinished[task.number], self._ready[task.number]
                    for other in task.followers:
                        other.after.discard(task.number)
                        if not other.after:
                            self._ready[other.number] = other
                    self._release(task)

    def _claim(self, lane: Connection) -> _Task[Result] | None:
        with self._lock:
            while not self._closed:
                if len(self._running) < self._at_once and (task := self._next()):
                    self._running[task.number], task.is_alone = lane, self._at_once == 1
                    return task
                self._has_work.wait()
        return None

    def _next(self) -> _Task[Result] | None:
        """Tasks that lead go first, and the rest fill the gaps. Short of memory, all go in order."""
        ready = [
            task
            for number, task in self._ready.items()
            if number not in self._running and self._is_wanted(number)
        ]
        return min(ready, key=lambda task: (self._at_once > 1 and not task.leads, task.number), default=None)

    def _release(self, task: _Task[Result]) -> None:
        del self._running[task.number]
        self._has_work.notify_all()
        if self._failures or self._closed or len(self._unfinished) in (0, _MOST_WAITING // 2):
            self._has_stopped.notify()

    def _is_wanted(self, number: int) -> bool:
        return not self._closed and not (self._failures and min(self._failures) <= number)

    def _clashes(self, number: int, reads: set[str], writes: Collection[str]) -> set[int]:
        """Records what a new task reads and writes, and gives the earlier ones that it must follow."""
        earlier = {self._writer[name] for name in (*reads, *writes) if name in self._writer}
        for name in reads:
            self._readers[name].append(number)
        for name in writes:
            earlier.update(self._readers.pop(name, ()))
            self._writer[name] = number
        return earlier - {number}

    def _through_views(self, names: Iterable[str]) -> set[str]:
        found, waiting = set(), list(names)
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += self._behind.get(name, ())
        return found
