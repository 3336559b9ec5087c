"""The runs of a project, whether declared, stored or both."""

import json

from ethsql.project.config import Project
from ethsql.project.settings import Run, resolve_run
from ethsql.warehouse.file import open_warehouse, warehouse_path
from ethsql.warehouse.freshness import Freshness
from ethsql.warehouse.runs import StoredRun, stored_runs

HEADER = ("run", "method", "years", "data", "status", "stored", "description")


def list_runs(project: Project) -> list[tuple[str, ...]]:
    """Rows under HEADER, in the project file's order."""
    rows = {}
    if (path := warehouse_path(project.folder)).is_file():
        with open_warehouse(path, write=False) as connection:
            freshness = Freshness(connection, project)
            for name, stored in stored_runs(connection).items():
                reason = freshness.out_of_date(name)
                status = f"OUT OF DATE: {reason}" if reason else "up to date"
                rows[name] = _row(stored.run, stored.synthetic, status, _how_stored(stored))
    synthetic = project.config.project.synthetic
    declared = [
        rows.pop(name) if name in rows else _row(resolve_run(project, name), synthetic, "not run", "")
        for name in project.config.runs
    ]
    return [*declared, *rows.values()]


def _row(run: Run, synthetic: bool, status: str, stored: str) -> tuple[str, ...]:
    years, data = f"{run.base_year}-{run.end_year}", "SYNTHETIC" if synthetic else "real"
    return (run.name, run.method, years, data, status, stored, run.settings.get("description", ""))


def _how_stored(stored: StoredRun) -> str:
    origin = f" from {stored.declared_as}" * (stored.declared_as != stored.name)
    overrides = ", ".join(f"{key}={json.dumps(value)}" for key, value in stored.overrides.items())
    return f"{stored.finished_at:%Y-%m-%d %H:%M}{origin}{f' with {overrides}' if overrides else ''}"
