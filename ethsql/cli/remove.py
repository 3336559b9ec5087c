"""`ethsql remove`."""

from typing import Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import say


def remove(
    context: typer.Context, name: Annotated[str, typer.Argument(metavar="NAME", help="A stored run.")]
) -> None:
    """Delete a stored run from the warehouse. The project file is left as it is."""
    from ethsql.project.config import Project
    from ethsql.run.schedule import tidy_catalogue
    from ethsql.warehouse.cache import empty_cache
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.runs import remove_run

    project = Project.open(options(context).project)
    with open_warehouse(warehouse_path(project.folder), write=True) as connection:
        remove_run(connection, name)
        empty_cache(project)
        tidy_catalogue(connection, project, just_loaded=False)
    again = " It is still in the project file, so `ethsql run` will make it again."
    say(f"Removed run '{name}'.{again if name in project.config.runs else ''}")
