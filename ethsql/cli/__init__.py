"""The command line. Each command imports what it needs when called, so that a query starts quickly."""

import sys

import typer

from ethsql.cli import check, demo, init, load, query, read, run
from ethsql.cli.failure import explained_failures
from ethsql.cli.options import global_options

app = typer.Typer(
    name="ethsql",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.callback()(global_options)
for command in (init.init, demo.demo, read.read, load.load, run.run, query.query, check.check):
    app.command()(explained_failures(command))


def main() -> None:
    # Windows would otherwise write a pipe in its own code page, and fail on a Welsh name.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")
    app()
