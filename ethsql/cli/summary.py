"""What a run shows while it works, and when it ends."""

import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby

from rich import progress as bars
from rich.console import Console

from ethsql.cli.output import counted, say
from ethsql.errors import listing
from ethsql.run.engine import Progress
from ethsql.run.log import Note
from ethsql.run.schedule import NEW, Outcome, Shift

_HEADINGS = {"warning": "Warnings", "fall-back": "Fall-backs taken", "note": "Notes"}
# The load has printed these already.
_UNPRINTED = "input"


@contextmanager
def progress_bar(name: str) -> Iterator[Progress]:
    columns = [
        bars.BarColumn(),
        bars.TimeElapsedColumn(),
        bars.TextColumn("{task.description}", markup=False),
    ]
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(name)
        yield lambda step, done, steps: bar.update(
            task, description=f"{name}: {step}", completed=done, total=steps
        )


def summarise(outcome: Outcome, synthetic: bool) -> None:
    run, log, seconds = outcome.run, outcome.log, outcome.seconds
    if log is None:
        say(f"Run '{run.name}' is up to date, so it was skipped. --force runs it again.")
        return
    years = f"{run.base_year} to {run.end_year}"
    label = " on SYNTHETIC data" if synthetic else ""
    say(f"\nStored run '{run.name}'{label}: method {run.method}, {years}, {seconds:.0f} s.")
    if outcome.reason != NEW:
        say(f"It ran again because {outcome.reason}.")
    if outcome.shift:
        say(_shift(outcome.shift))
    say(f"All {counted(len(log.checks), 'check')} passed; results.checks lists them.")
    by_kind: dict[str, dict[str, list[Note]]] = {kind: defaultdict(list) for kind in _HEADINGS}
    for note in (note for note in log.notes if note.kind != _UNPRINTED):
        by_kind.setdefault(note.kind, defaultdict(list))[note.message].append(note)
    for kind, messages in by_kind.items():
        if messages:
            say(f"{_HEADINGS.get(kind, kind)}:")
        for message, notes in messages.items():
            say(textwrap.fill(message + _extent(notes), 100, initial_indent="  - ", subsequent_indent="    "))


def _shift(shift: Shift) -> str:
    largest = sorted(shift.by_group.items(), key=lambda item: (-round(abs(item[1]), 3), item[0]))
    moved = listing((f"{group} {change:+,.1f}" for group, change in largest if abs(change) >= 0.05), most=4)
    return f"Against the run that it replaced, in {shift.year}: {moved or 'every group has the same total'}."


def _extent(notes: list[Note]) -> str:
    persons = sum(note.persons or 0 for note in notes)
    facts = [
        _spans(note.year for note in notes if note.year),
        f"{persons:,.{0 if persons >= 10 else 2}f} people",
    ]
    facts = [fact for fact, wanted in zip(facts, (facts[0], persons), strict=True) if wanted]
    return f" ({'; '.join(facts)})" if facts else ""


def _spans(years: Iterable[int]) -> str:
    """Such as `2012-2016, 2018`."""
    numbered = enumerate(sorted(set(years)))
    spans = ([year for _, year in span] for _, span in groupby(numbered, lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)
