"""What a run records about itself: the rows of `results.models`, `results.checks` and `results.notes`."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from ethsql.warehouse.sql import Connection


@dataclass(frozen=True)
class Built:
    year: int | None
    model: str
    iterations: int
    seconds: float
    sql: str
    reused: bool = False


@dataclass(frozen=True)
class Checked:
    year: int | None
    model: str
    name: str
    passed: bool
    worst_gap: float | None
    seconds: float


@dataclass(frozen=True)
class Note:
    year: int | None
    kind: str
    source: str
    message: str
    persons: float | None


@dataclass(frozen=True)
class Finding(Note):
    """A note of which a run keeps only the worst from each model."""

    severity: float


@dataclass
class Log:
    models: list[Built] = field(default_factory=list)
    checks: list[Checked] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @classmethod
    def reused(cls, data: dict[str, list[dict[str, Any]]]) -> "Log":
        """The log of work that was done before, and so took no time."""
        return cls(
            [replace(Built(**row), seconds=0.0, reused=True) for row in data["models"]],
            [replace(Checked(**row), seconds=0.0) for row in data["checks"]],
            [(Finding if "severity" in row else Note)(**row) for row in data["notes"]],
        )

    def as_data(self) -> dict[str, list[dict[str, Any]]]:
        return {name: [vars(row) for row in rows] for name, rows in vars(self).items()}

    def extend(self, other: "Log") -> None:
        self.models += other.models
        self.checks += other.checks
        self.notes += other.notes

    def rows(self) -> dict[str, list[dict[str, Any]]]:
        findings = [note for note in self.notes if isinstance(note, Finding)]
        worst = {note.source: note for note in sorted(findings, key=lambda note: note.severity)}
        notes = [
            Note(note.year, note.kind, note.source, note.message, note.persons)
            for note in self.notes
            if not isinstance(note, Finding) or note is worst[note.source]
        ]
        return Log(self.models, self.checks, notes).as_data()


def stored_notes(connection: Connection, run: str) -> list[Note]:
    """Each message once, followed by the years and the people that it concerns."""
    rows = connection.execute(
        "select kind, min(source), message, list(year), sum(persons) from results.notes where run = ?"
        " group by kind, message order by min(rowid)",
        [run],
    ).fetchall()
    notes = []
    for kind, source, message, years, persons in rows:
        people = f"{persons:,.{0 if persons >= 10 else 2}f} people" if persons else ""
        extent = "; ".join(filter(None, [spans(filter(None, years)), people]))
        notes.append(Note(None, kind, source, message + f" ({extent})" * bool(extent), persons))
    return notes


def spans(years: Iterable[int]) -> str:
    """Such as `2012-2016, 2018`."""
    numbered = enumerate(sorted(set(years)))
    found = ([year for _, year in span] for _, span in groupby(numbered, lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in found)
