"""All that a worker needs to make a run without the warehouse or the project's folder, and that run."""

import gc
import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from weakref import WeakKeyDictionary, finalize

import duckdb
import pandas as pd

from ethsql import __version__
from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import RESULTS, plan_run
from ethsql.models.steps import Steps
from ethsql.project.catalogue import built_in, project_catalogue, templates_under
from ethsql.project.config import Project
from ethsql.project.scaffold import write_files
from ethsql.project.settings import Run
from ethsql.run.engine import Engine
from ethsql.run.execute import readable_tables, require_inputs
from ethsql.run.workspace import open_workspace
from ethsql.text import read_text
from ethsql.warehouse.cache import Cache
from ethsql.warehouse.sql import Connection, connect_in_memory, literal


@dataclass(frozen=True, eq=False)
class Parcel:
    tables: dict[str, bytes]
    """Each table that the models may read, as Parquet. One that they do not read has no rows."""
    files: dict[str, str]
    """The project's own models and macros."""
    ages: list[int]
    """The first ages of the summary's bands. With none, it has neither sex nor age."""
    memory_limit: str
    cache_limit: str
    release: str


# The runs of a parcel share their work on each worker, in a folder that goes when the parcel does.
_CACHES = WeakKeyDictionary[Parcel, TemporaryDirectory[str]]()


def pack(connection: Connection, project: Project, runs: Sequence[Run], ages: Sequence[int]) -> Parcel:
    """One parcel for all the `runs`, which must read the same stored runs."""
    plans = [plan_run(Library(project.catalogue, run), readable_tables(connection, run)) for run in runs]
    for plan in plans:
        require_inputs(project, plan)
    read = {table for plan in plans for name in plan.used for table in plan.library.reads(name)}
    readable = readable_tables(connection, runs[0], set().union(*(plan.inputs(plan.used) for plan in plans)))
    tables = {}
    with TemporaryDirectory() as folder:
        file = Path(folder) / "table.parquet"
        for name, table in readable.items():
            rows = f"select * from {table} where {name in read}"
            connection.execute(f"copy ({rows}) to {literal(file)} (compression zstd)")
            tables[name] = file.read_bytes()
    own = templates_under(project.folder)
    files = {path.relative_to(project.folder).as_posix(): read_text(path) for path in own}
    bands = sorted({0, *ages}) if ages else []
    about = project.config.project
    return Parcel(tables, files, bands, about.memory_limit, about.cache_limit, _release())


def summarise_run(parcel: Parcel, run: Run) -> pd.DataFrame:
    """Makes the run, with all its checks. One thread gives the same sums on every machine."""
    if parcel.release != _release():
        raise EthsqlError(
            f"a worker has another release of ethsql or DuckDB (ethsql {__version__}, DuckDB"
            f" {duckdb.__version__}). Install the same ones on every machine."
        )
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, connect_in_memory() as connection:
        folder = Path(scratch)
        connection.execute(
            f"set threads = 1; set memory_limit = {literal(parcel.memory_limit)};"
            f" set temp_directory = {literal(folder / 'spill')}"
        )
        write_files(folder, parcel.files)
        catalogue, tables = project_catalogue(folder), _unpacked(connection, parcel, folder)
        steps = Steps(catalogue, "replicates", run.settings | {"ages": parcel.ages})
        years = []
        cache = Cache(_cache_folder(parcel), parcel.cache_limit)
        with open_workspace(connection, tables) as workspace:

            def keep(name: str, query: str, *_: str) -> None:
                if name == RESULTS[0]:
                    workspace.show("replicates.population", query)
                    years.append(steps.execute(connection, "summary").df())

            try:
                Engine(plan_run(Library(catalogue, run), tables), workspace, keep, cache=cache).run()
            except EthsqlError as error:
                cause = str(error).replace(f"{folder}{os.sep}", "")
                raise EthsqlError(f"{cause}\nThat was in {run.name}. Nothing was stored.") from None
        cache.trim()
    # A run's objects refer to each other, and the command seldom looks for garbage.
    gc.collect()
    return pd.concat(years, ignore_index=True)


def _cache_folder(parcel: Parcel) -> Path:
    if parcel not in _CACHES:
        _CACHES[parcel] = folder = TemporaryDirectory(ignore_cleanup_errors=True)
        finalize(parcel, folder.cleanup)
    return Path(_CACHES[parcel].name)


def _unpacked(connection: Connection, parcel: Parcel, folder: Path) -> dict[str, str]:
    for name, content in parcel.tables.items():
        (folder / name).write_bytes(content)
    return {name: f"read_parquet({literal(folder / name)})" for name in parcel.tables}


def _release() -> str:
    texts = [each.text for each in (*built_in().models.values(), *built_in().macros.values())]
    return hashlib.sha256(repr([__version__, duckdb.__version__, texts]).encode()).hexdigest()
