"""Shares runs among Dask's workers, or makes them one by one in this process."""

import logging
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import pandas as pd

from ethsql.errors import EthsqlError
from ethsql.project.settings import Run
from ethsql.replicates.parcel import Parcel, summarise_run

_ATTEMPTS = 3
_SECONDS_TO_CONNECT, _SECONDS_FOR_A_WORKER = 10, 120
# Each worker may use the project's whole memory_limit, so many are started only when asked for.
_MOST_BY_DEFAULT = 4


@dataclass(frozen=True)
class Workers:
    count: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.count and self.scheduler:
            raise EthsqlError("--workers starts local workers, and --scheduler uses others. Give only one.")
        if (self.scheduler or (self.count or 1) > 1) and not has_dask():
            raise EthsqlError("several workers need Dask. Install ethsql with its extra, [cluster].")

    def summaries(self, parcel: Parcel, runs: Sequence[Run]) -> Iterator[tuple[int, pd.DataFrame]]:
        """Each run's position and summary, as it finishes."""
        local = self.count or (min(os.cpu_count() or 1, _MOST_BY_DEFAULT) if has_dask() else 1)
        if not self.scheduler and min(local, len(runs)) == 1:
            yield from ((position, summarise_run(parcel, run)) for position, run in enumerate(runs))
            return
        with _client(self.scheduler, min(local, len(runs))) as client:
            yield from _shared_out(client, parcel, dict(enumerate(runs)))


def has_dask() -> bool:
    return find_spec("distributed") is not None


@contextmanager
def _client(scheduler: str | None, workers: int) -> Iterator[Any]:
    distributed: Any = import_module("distributed")
    with ExitStack() as stack:
        cluster = scheduler or stack.enter_context(
            distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                # DuckDB keeps to the project's own limit.
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
        )
        try:
            client = stack.enter_context(distributed.Client(cluster, timeout=_SECONDS_TO_CONNECT))
        except (OSError, ValueError) as error:
            raise EthsqlError(f"--scheduler: no Dask scheduler answers at {scheduler}: {error}") from error
        yield client


def _shared_out(client: Any, parcel: Parcel, waiting: dict[int, Run]) -> Iterator[tuple[int, pd.DataFrame]]:
    """Dask repeats a lost worker's run by itself. If the parcel is lost too, it is sent again."""
    distributed: Any = import_module("distributed")
    failures = 0
    while waiting:
        try:
            for position, summary in _gathered(client, parcel, list(waiting.items())):
                del waiting[position]
                failures = 0
                yield position, summary
        except (CancelledError, OSError, distributed.KilledWorker) as error:
            failures += 1
            if failures == _ATTEMPTS or isinstance(error, TimeoutError):
                raise EthsqlError(
                    f"the cluster has no working workers, with {len(waiting):,} runs still to make: {error}"
                    " Nothing was stored."
                ) from error


def _gathered(client: Any, parcel: Parcel, runs: list[tuple[int, Run]]) -> Iterator[tuple[int, pd.DataFrame]]:
    """Only a few runs are out at a time, so that finished summaries cannot pile up on the workers."""
    distributed: Any = import_module("distributed")
    client.wait_for_workers(1, timeout=_SECONDS_FOR_A_WORKER)
    [sent] = client.scatter([parcel], broadcast=True, hash=False)
    out: dict[Any, int] = {}
    while runs or out:
        while runs and len(out) <= sum(client.nthreads().values()):
            position, run = runs.pop(0)
            out[client.submit(summarise_run, sent, run, pure=False)] = position
        for future in distributed.wait(list(out), return_when="FIRST_COMPLETED").done:
            yield out.pop(future), future.result()
