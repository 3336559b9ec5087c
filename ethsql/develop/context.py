"""Chooses the run whose settings a model is rendered with."""

from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import Plan, plan_run
from ethsql.project.config import Project
from ethsql.project.settings import Run, default_run, methods, resolve_run
from ethsql.run.execute import models_used
from ethsql.run.verify import declared_tables


def plan_of(project: Project, run: Run) -> Plan:
    return plan_run(Library(project.resources, run), declared_tables(project))


def plan_with(project: Project, model: str, name: str | None = None) -> Plan:
    """That of the named run, or else of the first run that uses the model."""
    if name:
        return plan_of(project, resolve_run(project, name))
    runs = [resolve_run(project, name) for name in project.config.runs]
    if not runs:
        raise EthsqlError(f"{project.file}: there is no run to take settings from. Add one as [runs.NAME].")
    folder = model.partition(".")[0]
    if folder in methods(project.resources):
        years = {"base_year": runs[0].base_year, "end_year": runs[0].end_year}
        runs = [run for run in runs if run.method == folder] or [
            default_run(project.resources, folder, method=folder, **years)
        ]
    plans = []
    for run in runs:
        plans.append(plan := plan_of(project, run))
        if model in models_used(plan) or model in stored_names(plan):
            return plan
    return plans[0]


def stored_names(plan: Plan) -> dict[str, str]:
    """Each table that a run keeps under another name, and the model that fills it."""
    headers = {name: plan.library.model(name).header for name in models_used(plan)}
    renamed = {header.stored_as: name for name, header in headers.items() if header.stored_as}
    return renamed | {"results.population": plan.population}


def carried_model(library: Library, table: str, reader: str) -> str:
    """The model whose last year or round is `previous.X`."""
    own = reader.partition(".")[0]
    folders = ("base", "rates") if own in ("base", "rates") else (library.run.method, own)
    for name in (table.replace("previous", folder, 1) for folder in folders):
        if name in library.paths and library.model(name).header.seed:
            return name
    raise EthsqlError(f"{library.model(reader).source.place_of(table)}: {table} needs a model with a seed.")
