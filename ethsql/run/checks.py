"""Runs the queries of checks and notes.

A check returns the rows at fault. It may instead return every row that it compared, with a column
`passed`, and then a column `gap` gives the worst gap even of a check that passes.
"""

import time
from collections.abc import Callable
from typing import Any

from ethsql.errors import EthsqlError, figure
from ethsql.models.model import Model, Query
from ethsql.run.log import Checked, Finding, Note
from ethsql.run.workspace import Workspace
from ethsql.warehouse.sql import Connection, records, records_of

_ROWS_SHOWN = 5
# A quick way to be sure that a table has one row for each value of these columns. It may be a view.
Proof = Callable[[Connection, str, list[str], bool], bool]


class CheckFailedError(EthsqlError):
    """A check found rows at fault."""


def measure(workspace: Workspace, model: Model, check: Query, year: int | None) -> Checked:
    started = time.perf_counter()
    with workspace.blamed_on(check.source):
        at_fault, gap = _expressions(workspace, check)
        [(faults, worst)] = workspace.execute(
            f"select count(*) filter ({at_fault}), max({gap}) from ({check.source.sql}\n)"
        ).fetchall()
    return Checked(year, model.name, check.name, not faults, worst, time.perf_counter() - started)


def require(workspace: Workspace, model: Model, check: Query, year: int | None) -> Checked:
    checked = measure(workspace, model, check, year)
    if checked.passed or workspace.dry:
        return checked
    at_fault, gap = _expressions(workspace, check)
    rows = records(
        workspace.connection,
        f"select *, count(*) over () as rows_at_fault from ({check.source.sql}\n) where {at_fault}"
        f" order by {gap} desc nulls first, columns(*) limit {_ROWS_SHOWN}",
    )
    count = rows[0]["rows_at_fault"] if rows else 0
    lines = [
        f"a check of {model.name} failed{f' in {year}' if year else ''}: {check.name}",
        f"  {check.source.place()}",
        f"  Rows at fault: {count:,}.{' The worst:' if count > _ROWS_SHOWN else ''}",
        *(f"    {_described(row)}" for row in rows),
    ]
    raise CheckFailedError("\n".join(lines))


def require_grain(
    workspace: Workspace, model: Model, check: Query, year: int | None, proof: Proof
) -> Checked:
    """The quick proof stands in for the built-in check alone, since a project's own may ask for more."""
    started, may_prove = time.perf_counter(), not check.is_own
    with workspace.blamed_on(check.source):
        is_unique = may_prove and proof(
            workspace.connection, model.name, model.header.grain, model.header.is_view
        )
    if not is_unique:
        return require(workspace, model, check, year)
    return Checked(year, model.name, check.name, True, None, time.perf_counter() - started)


def take_notes(workspace: Workspace, model: Model, note: Query, year: int | None) -> list[Note]:
    """A note's rows have `message`, and may have `kind`, `persons`, `year` and `severity`."""
    with workspace.blamed_on(note.source):
        if "message" not in workspace.columns(note.source):
            raise EthsqlError(f"{note.source.place()}: a note needs a column named message.")
        rows = records_of(workspace.execute(f"select * from ({note.source.sql}\n) order by all"))
    notes = []
    for row in rows:
        said = (
            row.get("year", year),
            row.get("kind", "note"),
            model.name,
            str(row["message"]),
            row.get("persons"),
        )
        notes.append(Finding(*said, row["severity"]) if "severity" in row else Note(*said))
    return notes


def _expressions(workspace: Workspace, check: Query) -> tuple[str, str]:
    columns = workspace.columns(check.source)
    # A comparison with NULL gives NULL, which must not pass.
    at_fault = "passed is not true" if "passed" in columns else "true"
    return at_fault, "abs(gap)::double" if "gap" in columns else "null::double"


def _described(row: dict[str, Any]) -> str:
    def spoken(value: object) -> object:
        return figure(value) if isinstance(value, float) else "NULL" if value is None else value

    return ", ".join(f"{name} {spoken(row[name])}" for name in row if name not in ("passed", "rows_at_fault"))
