"""What every stage is given: one file, read by one layout, and the notes made so far."""

from dataclasses import dataclass, field
from pathlib import Path

from ethsql.project.config import InputFile
from ethsql.project.declarations import Mapping, Table
from ethsql.read.vocabulary import Vocabulary


@dataclass
class Job:
    path: Path
    entry: InputFile
    layout: str
    vocabulary: Vocabulary
    notes: list[str] = field(default_factory=list)
    unused_columns: list[str] = field(default_factory=list)
    """A column with a mistyped header is the usual cause of cells that are missing or repeated."""
    unused_figures: list[str] = field(default_factory=list)
    """Those of them that hold numbers."""
    ignored_columns: list[str] = field(default_factory=list)
    key_headings: dict[str, str] = field(default_factory=dict)
    last_figure_is_open: bool = False
    """Whether the file stops at a figure, with no line ending to show that the figure is whole."""
    is_continental: bool = False
    rounding: float = 0
    """The unit of rounding that decimals, or figures in thousands, imply."""
    years_found: list[int] = field(default_factory=list)

    @property
    def table(self) -> Table:
        return self.vocabulary.table

    @property
    def mapping(self) -> Mapping:
        return self.vocabulary.mapping

    @property
    def is_sparse(self) -> bool:
        """Whether the file leaves out cells on purpose."""
        return self.mapping.sparse or self.table.sparse

    @property
    def is_sample(self) -> bool:
        """Whether its cells were tallied from people, and so hold no totals."""
        return self.mapping.microdata and not self.table.of_events

    @property
    def years(self) -> list[int]:
        """Those to keep, or none to keep them all."""
        return [self.entry.year] if self.entry.year else self.entry.years
