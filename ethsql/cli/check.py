"""`ethsql check`."""

from typing import TYPE_CHECKING, Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import counted, say
from ethsql.errors import EthsqlError, did_you_mean

if TYPE_CHECKING:
    from ethsql.project.config import Project


def check(
    context: typer.Context,
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Runs; all if none.")] = None,
) -> None:
    """Validate the project file and the models, and check the stored runs again."""
    from ethsql.develop.overrides import upgrade_notices
    from ethsql.project.config import Project

    project = Project.open(options(context).project)
    for notice in upgrade_notices(project.folder):
        say(notice)
    checked = _check_models(project, names) + _check_stored_runs(project, names)
    for name in set(names or []) - set(checked):
        raise EthsqlError(
            f"{project.file}: there is no run '{name}'.{did_you_mean(name, project.config.runs)}"
        )


def _check_models(project: "Project", names: list[str] | None) -> list[str]:
    from ethsql.develop.index import model_files
    from ethsql.project.settings import resolve_run
    from ethsql.run.execute import models_used
    from ethsql.run.verify import blank_warehouse, verify_models

    chosen = [name for name in project.config.runs if not names or name in names]
    used = set()
    with blank_warehouse(project) as connection:
        for name in chosen:
            plan = verify_models(connection, project, resolve_run(project, name))
            used |= set(models_used(plan))
            models = sum(len(step.models) for step in plan.once + plan.yearly)
            say(f"Run '{name}': its settings and {counted(models, 'model')} are valid.")
    for model, path in model_files(project.resources).items():
        is_view = model.startswith("analysis.")
        if project.resources.is_own(path) and model not in used and not (names or is_view):
            say(f"Warning: no run uses {path}, so it has no effect and was not checked.")
    return chosen


def _check_stored_runs(project: "Project", names: list[str] | None) -> list[str]:
    from ethsql.run.verify import verify_stored_run
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.freshness import Freshness
    from ethsql.warehouse.runs import stored_runs

    path = warehouse_path(project.folder)
    if not path.is_file():
        say("No run is stored yet.")
        return []
    with open_warehouse(path, write=False, memory_limit=project.config.project.memory_limit) as connection:
        freshness = Freshness(connection, project)
        chosen = [name for name in stored_runs(connection) if not names or name in names]
        for name in chosen:
            if reason := freshness.out_of_date(name):
                say(f"Stored run '{name}' is OUT OF DATE: {reason}.")
            try:
                checked = verify_stored_run(connection, project, name)
            except EthsqlError as error:
                raise EthsqlError(f"stored run '{name}': {error}") from error
            say(f"Stored run '{name}': all {counted(len(checked), 'check')} passed again.")
    return chosen
