"""What a run records about itself: the rows of `results.models`, `results.checks` and `results.notes`."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Built:
    year: int | None
    model: str
    iterations: int
    seconds: float
    sql: str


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


@dataclass
class Log:
    models: list[Built] = field(default_factory=list)
    checks: list[Checked] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def extend(self, other: "Log") -> None:
        self.models += other.models
        self.checks += other.checks
        self.notes += other.notes

    def rows(self) -> dict[str, list[dict[str, Any]]]:
        return {name: [vars(row) for row in rows] for name, rows in vars(self).items()}
