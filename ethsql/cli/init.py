"""`ethsql init`."""

from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.output import say


def init(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The new project's folder.")],
    example: Annotated[
        str, typer.Option(metavar="NAME", help="The example to start from, such as england-wales-2011.")
    ] = "blank",
) -> None:
    """Start a project with a commented project file."""
    from ethsql.project.scaffold import start_project

    start_project(folder, example)
    say(f"Wrote {folder / 'ethsql.toml'}. Put the files that it lists in {folder / 'data'}, then:")
    say(f"  ethsql -C {folder} run")
