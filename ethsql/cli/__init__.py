"""The command line. Each command imports what it needs when called, so that a query starts quickly."""

import gc
import pkgutil
import sys
from importlib import import_module

import typer

from ethsql.cli.failure import explained_failures
from ethsql.cli.guard import guarded_output
from ethsql.cli.options import global_options
from ethsql.warehouse.allocator import keep_freed_memory

app = typer.Typer(
    name="ethsql",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.callback()(global_options)
# A command is a module of this package with a function of the same name.
_FIRST = ["init", "demo", "fetch", "read", "load", "run", "notes", "query", "export", "report", "rates"]
_SUPPORT = ["failure", "guard", "options", "output", "progress", "summary"]
_modules = [module.name for module in pkgutil.iter_modules(__path__) if module.name not in _SUPPORT]
for _name in sorted(_modules, key=lambda name: _FIRST.index(name) if name in _FIRST else len(_FIRST)):
    app.command()(explained_failures(guarded_output(getattr(import_module(f"{__name__}.{_name}"), _name))))


def main() -> None:
    keep_freed_memory()
    # Nearly all that a command makes lasts to its end, so Python need seldom look for garbage.
    gc.set_threshold(200_000)
    # Windows would otherwise write a pipe in its own code page, and fail on a Welsh name.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")
    app()
