"""`ethsql timings`."""

import sys
from typing import Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import say, show_table, write_csv

_HEADER = ("model", "seconds", "percent", "in_checks", "built", "reused", "rounds")
_TIMINGS = """
    with tasks as (
        select model, seconds, 0 as checking, (not reused)::int as built, reused::int as reused,
            if(reused, 0, iterations) as rounds
        from results.models where run = $1
        union all
        select model, seconds, seconds, 0, 0, 0 from results.checks where run = $1
    )

    select
        model, round(sum(seconds), 3), round(100 * sum(seconds) / nullif(sum(sum(seconds)) over (), 0), 1),
        round(sum(checking), 3), sum(built), sum(reused), sum(rounds)
    from tasks
    group by model
    order by sum(seconds) desc, model
"""


def timings(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A stored run.")],
    top: Annotated[int, typer.Option(metavar="N", min=1, help="How many models to list.")] = 20,
) -> None:
    """List the models and checks that took a stored run's time, the slowest first."""
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.runs import stored_run

    with open_warehouse(warehouse_path(options(context).project), write=False) as connection:
        stored_run(connection, name)
        rows = connection.execute(_TIMINGS, [name]).fetchall()
    (show_table if sys.stdout.isatty() else write_csv)(_HEADER, rows[:top])
    say(
        f"All {len(rows):,} took {sum(row[1] for row in rows):,.1f} s, two at a time. A view's time counts"
        " with the models that read it."
    )
