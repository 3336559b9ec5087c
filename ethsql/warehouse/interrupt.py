"""Lets Ctrl-C stop a query. Left to itself, DuckDB finishes the query first."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ethsql.warehouse.sql import Connection


@contextmanager
def interruptible(connection: Connection) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed = threading.Event()

    def stop(*_: object) -> None:
        pressed.set()
        connection.interrupt()
        raise KeyboardInterrupt

    earlier = signal.signal(signal.SIGINT, stop)
    try:
        yield
    except Exception as error:
        # DuckDB replaces the KeyboardInterrupt with an error of its own.
        if pressed.is_set():
            raise KeyboardInterrupt from error
        raise
    finally:
        signal.signal(signal.SIGINT, earlier)
