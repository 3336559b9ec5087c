"""`ethsql intervals`, and the options that `sweep` shares with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import counted, say
from ethsql.errors import listing

if TYPE_CHECKING:
    from ethsql.project.config import Project
    from ethsql.replicates.batches import Batch

StoredName = Annotated[str, typer.Argument(metavar="NAME", help="A stored run.")]
WorkerCount = Annotated[
    int | None,
    typer.Option("--workers", metavar="N", min=1, help="Local workers; by default one a core, up to 4."),
]
Scheduler = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Use this Dask scheduler's workers.")
]
KeptAges = Annotated[
    str | None,
    typer.Option(
        "--ages", metavar="AGES", help="Keep sex, and the bands that start at ages such as 0,16,65."
    ),
]


def intervals(
    context: typer.Context,
    name: StoredName,
    replicates: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=100_000, help="How many times to make the run.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The same seed gives the same limits.")
    ] = None,
    ages: KeptAges = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Give a run intervals, from replicates that draw its errors."""
    from ethsql.project.config import Project
    from ethsql.project.intervals import FEWEST_DRAWS

    project = Project.open(options(context).project)
    given = {"replicates": replicates, "seed": seed, "ages": first_ages(ages) or None}
    chosen = project.config.intervals.model_copy(
        update={key: value for key, value in given.items() if value is not None}
    )
    with batch(project, name, workers, scheduler) as variants:
        variants.replicate(chosen)
    label = " on SYNTHETIC data" * project.config.project.synthetic
    say(
        f"Stored {counted(chosen.replicates, 'replicate')} of run '{name}'{label}, each with"
        f" {counted(chosen.draws, 'draw')} of model error. The limits are in analysis.intervals, and will"
        " show in its exports and report."
    )
    if chosen.replicates * chosen.draws < FEWEST_DRAWS:
        say(f"With fewer than {FEWEST_DRAWS} draws in all, the limits are rough, and too narrow to publish.")
    if "local_error" not in chosen.model_fields_set:
        say("The model's error is that of England and Wales in 2001-11. `ethsql backtest` measures your own.")


def first_ages(text: str | None) -> list[int]:
    words = text.split(",") if text else []
    if not all(word.strip().isdecimal() and int(word) <= 110 for word in words):
        raise typer.BadParameter(f"'{text}' should be first ages, such as 0,16,65.", param_hint="--ages")
    return [int(word) for word in words]


@contextmanager
def batch(project: "Project", name: str, count: int | None, scheduler: str | None) -> Iterator["Batch"]:
    from ethsql.cli.progress import progress_bar
    from ethsql.replicates.batches import Batch
    from ethsql.replicates.workers import Workers, has_dask
    from ethsql.warehouse.disclosure import Disclosure
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    workers = Workers(count, scheduler)
    if not count and not has_dask():
        say("The runs are made one at a time. With the extra [cluster], ethsql uses several cores.")
    path, limit = warehouse_path(project.folder), project.config.project.memory_limit
    # Opened for reading, a missing warehouse is an error and is not created.
    with (
        open_warehouse(path, write=path.is_file(), memory_limit=limit) as connection,
        progress_bar(name) as bar,
    ):
        variants = Batch(connection, project, name, workers, bar)
        if scheduler and (records := Disclosure(connection, project, name).records):
            say(f"Your records in {listing(records)} go to the workers of {scheduler}.")
        yield variants
    if variants.replaced:
        say(f"These took the place of the run's earlier {' and '.join(variants.replaced)}.")
