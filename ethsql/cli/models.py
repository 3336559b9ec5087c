"""`ethsql models`."""

import sys
from typing import Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import say, show_table, write_csv
from ethsql.errors import EthsqlError


def models(
    context: typer.Context,
    words: Annotated[
        str, typer.Argument(metavar="[WORDS]", help="Only those with this in their name or purpose.")
    ] = "",
    own: Annotated[bool, typer.Option("--own", help="Only the project's own files.")] = False,
) -> None:
    """List the models, each with its purpose, grain and source, and whether the project overrides it."""
    from ethsql.develop.index import describe_model, file_of, model_files
    from ethsql.develop.overrides import built_in_change, overridden, upgrade_notices
    from ethsql.project.config import PROJECT_FILE, require_project
    from ethsql.project.resources import Resources

    folder = options(context).project
    if options(context).named_project:
        require_project(folder)
    resources = Resources(folder if (folder / PROJECT_FILE).is_file() else None)
    origins = {
        file: "overridden; built-in changed since" if built_in_change(folder, file) else "overridden"
        for file in (overridden(folder) if resources.project_folder else [])
    }
    entries = [describe_model(name, path) for name, path in model_files(resources).items()]
    in_folder = [each for each in entries if each.name.partition(".")[0] == words.lower()]
    rows = [
        (
            each.name,
            origins.get(file_of(each.name), "added" if resources.is_own(each.path) else "built in"),
            each.purpose,
            each.grain,
            each.source,
        )
        for each in in_folder or entries
        if words.lower() in f"{each.name} {each.purpose}".lower() and (resources.is_own(each.path) or not own)
    ]
    if words and not rows:
        raise EthsqlError(f"no model has '{words}' in its name or purpose.")
    (show_table if sys.stdout.isatty() else write_csv)(
        ("model", "origin", "purpose", "grain", "source"), rows
    )
    for notice in upgrade_notices(folder) if resources.project_folder else []:
        say(notice)
