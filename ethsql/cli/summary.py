"""What a run shows while it works, and when it ends."""

from collections import defaultdict
from collections.abc import Sequence

from ethsql.cli.output import bullet, counted, say
from ethsql.errors import listing
from ethsql.project.config import Project
from ethsql.run.log import Log, spans, stored_notes
from ethsql.run.schedule import NEW, Outcome, Shift
from ethsql.warehouse.sql import Connection


def summarise(connection: Connection, outcome: Outcome, synthetic: bool) -> None:
    run, log = outcome.run, outcome.log
    if log is None:
        say(f"Run '{run.name}' is up to date, so it was skipped. --force runs it again.")
        return
    last = "select sum(persons) from results.population where run = ? and year = ?"
    [(people,)] = connection.execute(last, [run.name, run.end_year]).fetchall()
    say(
        f"Stored run '{run.name}'{' on SYNTHETIC data' * synthetic}: {people or 0:,.0f} people"
        f" in {run.end_year}. All {counted(len(log.checks), 'check')} passed ({outcome.seconds:.0f} s)."
    )
    if outcome.reason != NEW:
        say(f"  It ran again because {outcome.reason}.")
    if reused := _reused(log):
        say(f"  Reused from earlier runs: {reused}.")
    if outcome.shift:
        say(f"  {_shift(outcome.shift)}")
    for sentence in outcome.gone:
        say(f"  {sentence}")


def draw_attention(connection: Connection, project: Project, runs: Sequence[str], command: str) -> None:
    """Every warning, and the project's own notes. The routine ones are counted."""
    own = {name for name, model in project.catalogue.models.items() if model.is_own}
    shown: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    routine: dict[bool, set[str]] = defaultdict(set)
    for run in runs:
        for note in stored_notes(connection, run):
            if note.kind == "warning" or (note.source in own and note.kind == "note"):
                shown["Warnings:" if note.kind == "warning" else "Your notes:"][note.message].append(run)
            else:
                routine[note.kind == "fall-back"].add(note.message)
    for heading, messages in sorted(shown.items()):
        say(heading)
        for message, names in messages.items():
            say(bullet(f"{listing(names, most=3)}: " * (len(runs) > 1) + message))
    if routine:
        counts = (
            f"{counted(len(routine[True]), 'routine fall-back')} and {counted(len(routine[False]), 'note')}"
        )
        say(f"To read {counts}: {command} notes")


def _reused(log: Log) -> str:
    once = [row for row in log.models if row.year is None and row.iterations]
    tables, years = (
        sum(row.reused for row in once),
        {row.year for row in log.models if row.reused and row.year},
    )
    parts = [f"{tables} of the {len(once)} models that run once"] * bool(tables)
    return ", and ".join(parts + [f"the years {spans(years)}"] * bool(years))


def _shift(shift: Shift) -> str:
    largest = sorted(shift.by_group.items(), key=lambda item: (-round(abs(item[1]), 3), item[0]))
    moved = listing((f"{group} {change:+,.1f}" for group, change in largest if abs(change) >= 0.05), most=4)
    return f"Against the run that it replaced, in {shift.year}: {moved or 'every group has the same total'}."
