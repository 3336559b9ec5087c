"""What a method adds to the demo: its runs, and the files that only it reads."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple


class Input(NamedTuple):
    table: str
    description: str
    text: str
    more_keys: str = ""
    suffix: str = ""
    """Tells apart several files of one table."""

    @property
    def file(self) -> str:
        return f"synthetic_{self.table}{self.suffix}.csv"

    @property
    def entry(self) -> str:
        return (
            f'[[inputs.{self.table}]]\nfile = "{self.file}"\npublisher = "ethsql demo (synthetic)"\n'
            f"published_as = {json.dumps(self.description)}\n{self.more_keys}"
        )


@dataclass(frozen=True)
class Additions:
    runs: str
    """Its `[runs.NAME]` tables, as TOML."""
    inputs: list[Input] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)
    """Other files by their path in the project, such as a truth to compare with."""
