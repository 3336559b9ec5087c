"""Which runs a command makes, in what order, and which it can skip."""

import json
import re
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass, replace
from functools import partial
from typing import Any

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.models.plan import Plan
from ethsql.progress import watched
from ethsql.project.changes import Change
from ethsql.project.config import Project
from ethsql.project.overrides import minding_old_copies
from ethsql.project.settings import Run, resolve_run
from ethsql.run.analysis import refresh_views_and_comments
from ethsql.run.execute import Request, execute_run
from ethsql.run.log import Log
from ethsql.run.replacing import refuse_to_lose_work, what_goes
from ethsql.run.unused_inputs import UNREAD, unread_tables
from ethsql.run.verify import plan_of, plans_of
from ethsql.warehouse.cache import distrust_earlier_work
from ethsql.warehouse.data_folder import with_its_files
from ethsql.warehouse.file import transaction
from ethsql.warehouse.freshness import Freshness
from ethsql.warehouse.provenance import runs_read_by, stored_ingredients
from ethsql.warehouse.runs import stored_runs
from ethsql.warehouse.sql import Connection

NEW = "it is new"
# SQL or a template that reaches past the declared inputs, where no change can be seen.
_READS_A_FILE = re.compile(
    r"\b(read_\w+|\w+_scan)\s*\(|\b(from|join)\s+['\"][^'\"]+\.(csv|tsv|parquet|json|gz)['\"]"
    r"|\{%[-+]?\s*(include|import|from|extends)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Shift:
    """How each group's total differs from that in the run that was replaced, in their last shared year."""

    year: int
    by_group: dict[str, float]


@dataclass(frozen=True)
class Outcome:
    run: Run
    reason: str | None
    """Why it ran, or None if it was skipped."""
    log: Log | None = None
    seconds: float = 0
    shift: Shift | None = None
    gone: Sequence[str] = ()
    """What went with the run that it replaced."""

    @property
    def skipped(self) -> bool:
        return self.log is None


def request_runs(
    project: Project, names: Sequence[str] | None, overrides: dict[str, Any], store_as: str | None = None
) -> list[Request]:
    """The named runs, or all of them. Their settings are checked here, before anything is loaded."""
    requests = [
        Request(resolve_run(project, name, overrides), name, overrides)
        for name in dict.fromkeys(names or project.config.runs)
    ]
    if not requests:
        raise EthsqlError(f"{project.file}: there is no run. Add one as [runs.NAME].")
    for request in requests:
        refuse_idle_changes(project, request)
    if store_as is None:
        return requests
    if len(requests) > 1:
        raise EthsqlError(f"--as stores one run. Name one of {listing(each.run.name for each in requests)}.")
    [request] = requests
    if not store_as.strip() or store_as in project.config.runs.keys() - {request.declared_as}:
        raise EthsqlError(f"--as needs a name that no other run in {project.file} has, not '{store_as}'.")
    return [Request(Run(store_as, request.run.settings), request.declared_as, overrides)]


def refuse_idle_changes(project: Project, request: Request) -> None:
    """A change may lie beyond the end of a run that is cut short, if it serves in the original."""
    run, parent = request.run, project.config.runs[request.declared_as].get("extends")
    for number, change in enumerate(run.settings.get("changes", []), start=1):
        origins = (resolve_run(project, name) for name in (request.declared_as, parent) if name)
        if not Change(**change).years(run.years) and not any(
            change in each.settings.get("changes", []) and Change(**change).years(each.years)
            for each in origins
        ):
            raise EthsqlError(
                f"{project.file}, runs.{request.declared_as}: change {number}, of {change['assumption']},"
                f" touches nobody. It applies in no year from {run.base_year + 1} to {run.end_year}."
            )


def make_runs(
    connection: Connection,
    project: Project,
    requests: Sequence[Request],
    force: bool = False,
) -> Iterator[Outcome]:
    """The inputs must have just been loaded. A run that fails ends the rest."""
    # An optional file that is absent changes which models a run takes, so its settings are found again.
    project = with_its_files(connection, project)
    requests = [_as_supplied(project, request) for request in requests]
    try:
        with minding_old_copies(project.folder):
            yield from _make_runs(connection, project, requests, force)
    except EthsqlError:
        # The run's own fault is the one to report.
        with suppress(EthsqlError):
            tidy_catalogue(connection, project)
        raise
    tidy_catalogue(connection, project)


def _as_supplied(project: Project, request: Request) -> Request:
    settings = resolve_run(project, request.declared_as, request.overrides).settings
    return replace(request, run=Run(request.run.name, settings))


def tidy_catalogue(connection: Connection, project: Project, *, just_loaded: bool = True) -> None:
    """Brings the views and comments into line with whatever is now stored."""
    Freshness(connection, project, just_loaded=just_loaded).record()
    refresh_views_and_comments(connection, project)


def _make_runs(
    connection: Connection, project: Project, requests: Sequence[Request], force: bool
) -> Iterator[Outcome]:
    freshness = Freshness(connection, project, just_loaded=True)
    ordered, plans = _in_order(connection, project, freshness, requests), plans_of(project)
    for request in () if force else ordered:
        if (stored := stored_runs(connection).get(request.run.name)) and freshness.changes(
            stored, request.run
        ):
            refuse_to_lose_work(connection, freshness, stored, request)
    if force:
        distrust_earlier_work(connection)
    for request in ordered:
        run, started = request.run, time.perf_counter()
        reason = "it was forced" if force and request in requests else _reason(connection, freshness, run)
        read_elsewhere = partial(_any_reads, plans, _other_runs(project, request))
        if not reason:
            _record_request(connection, request)
            _record_unread_tables(connection, project, run, read_elsewhere)
            yield Outcome(run, None)
            continue
        replaced = stored_runs(connection).get(run.name)
        year = min(run.end_year, replaced.run.end_year) if replaced else None
        before = _group_totals(connection, run.name, year)
        gone = what_goes(connection, replaced, request) if replaced else []
        try:
            with watched(run.name) as progress:
                log = execute_run(connection, project, request, progress, read_elsewhere)
        except EthsqlError as error:
            raise EthsqlError(
                f"{error}\nRun '{run.name}' was not stored. Earlier results are as they were."
            ) from error
        after = _group_totals(connection, run.name, year)
        changes = {group: after.get(group, 0) - before.get(group, 0) for group in before | after}
        shift = Shift(year, changes) if year and before and after else None
        yield Outcome(run, reason, log, time.perf_counter() - started, shift, gone)


def _other_runs(project: Project, request: Request) -> list[str]:
    """Each is planned only if need be, so those that are most like another come last."""
    runs = project.config.runs
    others = (name for name in runs if name != request.declared_as)
    return sorted(others, key=lambda name: runs[name].get("method", request.run.method) == request.run.method)


def _any_reads(plans: Callable[[Sequence[str]], Iterator[Plan]], runs: list[str], table: str) -> bool:
    return any(table in plan.inputs(plan.models) for plan in plans(runs))


def _group_totals(connection: Connection, run: str, year: int | None) -> dict[str, float]:
    totals = "select ethnic_group, sum(persons) from results.population where run = ? and year = ? group by 1"
    return dict(connection.execute(totals, [run, year]).fetchall()) if year else {}


def _reason(connection: Connection, freshness: Freshness, run: Run) -> str | None:
    stored = stored_runs(connection).get(run.name)
    if not stored:
        return NEW
    unseen = [
        f"{each.name} reads a file that is not a declared input"
        for each in stored_ingredients(connection, run.name)
        if each.own and each.used and _READS_A_FILE.search(each.text or "")
    ]
    return listing(freshness.changes(stored, run) or unseen, most=4) or None


def _record_request(connection: Connection, request: Request) -> None:
    """The same settings may now come from the project file, where before they came from `--set`."""
    update = (
        "update results.runs set declared_as = $1, overrides = $2"
        " where run = $3 and (declared_as <> $1 or overrides::varchar <> $2::varchar)"
    )
    connection.execute(update, [request.declared_as, json.dumps(request.overrides), request.run.name])


def _record_unread_tables(
    connection: Connection, project: Project, run: Run, read_elsewhere: Callable[[str], bool]
) -> None:
    """Listing a file that a run does not read leaves the run up to date, but must not pass in silence."""
    if stored_runs(connection)[run.name].settings.get("supplied") == run.settings["supplied"]:
        return
    notes = list(unread_tables(project, plan_of(project, run), read_elsewhere))
    with transaction(connection):
        connection.execute("delete from results.notes where run = ? and source = ?", [run.name, UNREAD])
        for note in notes:
            connection.execute(
                "insert into results.notes values (?, ?, ?, ?, ?, ?)", [run.name, *astuple(note)]
            )
        connection.execute(
            "update results.runs set settings = ? where run = ?", [json.dumps(run.settings), run.name]
        )


def _in_order(
    connection: Connection, project: Project, freshness: Freshness, requests: Sequence[Request]
) -> list[Request]:
    """Each run after those that it reads, which are added if they are missing or out of date."""
    asked, stored = {each.run.name: each for each in requests}, stored_runs(connection)
    ordered: dict[str, Request] = {}

    def visit(request: Request, readers: tuple[str, ...]) -> None:
        name = request.run.name
        if name in readers:
            raise EthsqlError(
                f"{project.file}: these runs read each other: {' reads '.join(readers)} reads {name}."
            )
        for other in runs_read_by(request.run):
            if other in asked:
                visit(asked[other], (*readers, name))
            elif other in project.config.runs and (other not in stored or freshness.out_of_date(other)):
                visit(Request(resolve_run(project, other), other), (*readers, name))
            elif other not in stored:
                hint = did_you_mean(other, [*project.config.runs, *stored])
                raise EthsqlError(
                    f"{project.file}, runs.{request.declared_as}: there is no run '{other}'.{hint}"
                )
        ordered.setdefault(name, request)

    for request in requests:
        visit(request, ())
    return list(ordered.values())
