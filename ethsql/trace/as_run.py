"""A stored run's models as they were when it ran, whatever has been edited or upgraded since."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import Plan, plan_run
from ethsql.project.config import Project
from ethsql.project.resources import Resources
from ethsql.run.execute import readable_tables
from ethsql.warehouse.freshness import out_of_date
from ethsql.warehouse.provenance import stored_ingredients
from ethsql.warehouse.runs import StoredRun
from ethsql.warehouse.sql import Connection


@dataclass(frozen=True)
class _Recorded(Resources):
    own: frozenset[Path] = frozenset()

    @property
    def roots(self) -> list[Path]:
        return super().roots[1:]

    def is_own(self, path: Path) -> bool:
        return path in self.own


@contextmanager
def plan_as_run(connection: Connection, stored: StoredRun) -> Iterator[Plan]:
    recorded = stored_ingredients(connection, stored.name)
    files = [each for each in recorded if each.kind in ("model", "macro") and each.used]
    if not files:
        raise EthsqlError(f"run '{stored.name}' has no record of its models. `ethsql run` makes it again.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for each in files:
            (folder / each.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / each.name).write_text(each.text or "", encoding="utf-8")
        resources = _Recorded(folder, frozenset(folder / each.name for each in files if each.own))
        yield plan_run(Library(resources, stored.run), readable_tables(connection, stored.run))


def cautions(connection: Connection, project: Project, stored: StoredRun) -> list[str]:
    """What a reader must be told before any of the run's figures."""
    reason = out_of_date(connection, project, stored.name)
    return [
        *[f"SYNTHETIC DATA: the figures of '{stored.name}' describe no real people."] * stored.synthetic,
        *[f"Run '{stored.name}' is OUT OF DATE: {reason}. It is shown as it was stored."] * bool(reason),
    ]
