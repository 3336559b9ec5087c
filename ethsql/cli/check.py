"""`ethsql check`."""

import typer

from ethsql.cli.options import options
from ethsql.cli.output import counted, say
from ethsql.errors import EthsqlError


def check(context: typer.Context) -> None:
    """Validate the project file and the models, and check the stored runs again."""
    from ethsql.project.config import Project
    from ethsql.project.settings import resolve_run
    from ethsql.run.verify import verify_models, verify_stored_run
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.sql import column

    project = Project.open(options(context).project)
    for name in project.config.runs:
        plan = verify_models(project, resolve_run(project, name))
        models = sum(len(step.models) for step in plan.once + plan.yearly)
        say(f"Run '{name}': its settings and {counted(models, 'model')} are valid.")

    path = warehouse_path(project.folder)
    if not path.is_file():
        say("No run is stored yet.")
        return
    with open_warehouse(path, write=False, memory_limit=project.config.project.memory_limit) as connection:
        for name in column(connection, "select run from results.runs order by run"):
            try:
                checked = verify_stored_run(connection, project, name)
            except EthsqlError as error:
                raise EthsqlError(f"stored run '{name}': {error}") from error
            say(f"Stored run '{name}': all {counted(len(checked), 'check')} passed again.")
