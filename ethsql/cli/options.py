"""The options that come before a command, and those that several commands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from ethsql import __version__

DataFolder = Annotated[
    Path | None,
    typer.Option("--data", metavar="DIR", help="The folder of input files. The project remembers it."),
]
Confidential = Annotated[
    bool, typer.Option("--confidential", help="Save rates with their exact counts, for your own use only.")
]


@dataclass(frozen=True)
class Options:
    named_project: Path | None
    debug: bool

    @property
    def project(self) -> Path:
        return self.named_project or Path()


def command_for(folder: Path) -> str:
    """How a command for this project starts. Double quotes are the only kind that every shell takes."""
    return (
        "ethsql"
        if folder == Path()
        else f'ethsql -C "{folder}"'
        if " " in str(folder)
        else f"ethsql -C {folder}"
    )


def options(context: typer.Context) -> Options:
    given: Options = context.obj
    return given


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"ethsql {__version__}")
        raise typer.Exit


def global_options(
    context: typer.Context,
    project: Annotated[
        Path | None,
        typer.Option("-C", "--project", metavar="PROJECT", help="The project's folder, if not this one."),
    ] = None,
    debug: Annotated[bool, typer.Option("--debug", help="Show a traceback on failure.")] = False,
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Estimate and project local populations by ethnic group, sex and age."""
    context.obj = Options(project, debug)
