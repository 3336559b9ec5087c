"""`ethsql sweep`."""

from typing import Annotated, Any

import typer

from ethsql.cli.intervals import KeptAges, Scheduler, StoredName, WorkerCount, batch, first_ages
from ethsql.cli.options import options
from ethsql.cli.output import counted, say

_QUERY = "pivot results.sweeps on scenario using sum(persons) group by run, year, ethnic_group order by all"


def sweep(
    context: typer.Context,
    name: StoredName,
    vary: Annotated[
        list[str], typer.Option(metavar="KEY=VALUES", help="A setting, and its values with commas between.")
    ],
    ages: KeptAges = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Make a run under every combination of some settings, and keep each one's totals."""
    from ethsql.project.config import Project

    varied = dict(map(_key_and_values, vary))
    project = Project.open(options(context).project)
    with batch(project, name, workers, scheduler) as variants:
        made = variants.sweep(varied, first_ages(ages))
    label = " on SYNTHETIC data" * project.config.project.synthetic
    say(f"Stored {counted(made, 'scenario')} of run '{name}'{label}. Try the query:\n  {_QUERY}")


def _key_and_values(assignment: str) -> tuple[str, list[Any]]:
    from ethsql.project.settings import parse_value

    key, equals, text = assignment.partition("=")
    if not (key.strip() and equals and text.strip()):
        raise typer.BadParameter(f"'{assignment}' should be like KEY=0.8,1,1.2.", param_hint="--vary")
    # A value may itself be a list, with commas of its own.
    values = parse_value(f"[{text}]")
    if not isinstance(values, list):
        values = [parse_value(word.strip()) for word in text.split(",")]
    return key.strip(), [value for position, value in enumerate(values) if value not in values[:position]]
