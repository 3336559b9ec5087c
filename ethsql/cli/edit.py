"""`ethsql edit`."""

from typing import Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import say


def edit(
    context: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="Such as ons.births, or macros.scaling.")],
    accept: Annotated[
        bool, typer.Option("--accept", help="You have seen how the built-in one changed: stop saying so.")
    ] = False,
) -> None:
    """Copy a built-in model into the project, to change it there. Your own file is never replaced."""
    from ethsql.develop.index import file_of, model_files, model_named
    from ethsql.develop.overrides import accept_built_in, built_in_change, copy_in
    from ethsql.project.config import require_project
    from ethsql.project.resources import BUILTIN, Resources

    folder = require_project(options(context).project).parent
    resources = Resources(folder)
    files = {name: file_of(name) for name in model_files(resources)}
    files |= {f"macros.{path.stem}": file for file, path in resources.find("macros/*.sql").items()}
    file = files[model_named(model, list(files))]

    if not (folder / file).exists():
        copy_in(folder, file)
        say("Copied. The project now uses this file; delete it to go back to the built-in one.")
        say("To try a change beside the stored run: ethsql run NAME --as trial")
    elif accept and (BUILTIN / file).is_file():
        accept_built_in(folder, file)
        say("Your file is unchanged, and now counts as based on the present built-in one.")
    elif change := built_in_change(folder, file):
        say(f"The built-in file has changed since you copied it:\n{change}")
        say(f"Bring over what you want, then: ethsql edit {model} --accept")
    else:
        say("The project already has this file, and it was left as it is.")
    typer.echo(folder / file)
