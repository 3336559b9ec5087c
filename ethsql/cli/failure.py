"""Turns any failure of a command into a message and an exit status."""

import errno
import functools
import os
import sys
from collections.abc import Callable
from typing import Any

import typer

from ethsql.cli.options import options
from ethsql.cli.progress import progress_bar
from ethsql.errors import EthsqlError
from ethsql.progress import LISTENER

_INTERRUPTED = 130


def explained_failures(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def wrapper(context: typer.Context, **arguments: Any) -> None:
        listening = LISTENER.set(progress_bar)
        try:
            command(context, **arguments)
            sys.stdout.flush()
        except (typer.Exit, typer.BadParameter):
            raise
        except (Exception, KeyboardInterrupt) as error:
            if is_closed_pipe(error):
                # The reader, such as `head`, has all that it wants. Python would flush again on exit.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                return
            if options(context).debug:
                raise
            if isinstance(error, KeyboardInterrupt):
                typer.echo("Stopped. The warehouse keeps its last complete state.", err=True)
                raise typer.Exit(_INTERRUPTED) from error
            typer.echo(f"error: {_message(error)}", err=True)
            raise typer.Exit(1) from error
        finally:
            LISTENER.reset(listening)

    return wrapper


def is_closed_pipe(error: BaseException) -> bool:
    """Windows reports one as an invalid argument, with no file's name."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (is_invalid and os.name == "nt")


def _message(error: BaseException) -> str:
    if isinstance(error, EthsqlError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}." if error.filename else str(error)
    return f"{type(error).__name__}: {error}\nTo see where this arose, put --debug before the command."
