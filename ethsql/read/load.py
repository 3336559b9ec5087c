"""Brings the warehouse's `ref` and `input` schemas up to date with the project, in one transaction."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from ethsql import __version__
from ethsql.progress import watched
from ethsql.project.config import InputFile, Project
from ethsql.project.locate import locate_files
from ethsql.read.finding.layouts import candidates
from ethsql.read.opening.limits import refuse_excess
from ethsql.read.proving.files_apart import refuse_overlapping_files
from ethsql.read.vocabulary import reference_dimensions
from ethsql.warehouse.cache import empty_cache
from ethsql.warehouse.data_folder import data_folder, remember_data_folder
from ethsql.warehouse.file import recall, remember, transaction
from ethsql.warehouse.inputs import create_input_tables, forget_file
from ethsql.warehouse.reference import build_reference, reference_fingerprint
from ethsql.warehouse.sql import Connection, quoted, records

if TYPE_CHECKING:
    from ethsql.read.reader import Reading


def load(
    connection: Connection,
    project: Project,
    data: Path | None,
    report: Callable[[str, "Reading"], None] = lambda *_: None,
) -> int:
    """Reports each file that it reads, and gives the number that had not changed."""
    project, paths = locate_files(project, data or data_folder(connection, project.folder))
    if data:
        remember_data_folder(connection, project.folder, data)

    unchanged = len(paths)
    reference = reference_fingerprint(project.resources)
    dimensions = cache(lambda: reference_dimensions(project.resources))
    sizes, done = {key: path.stat().st_size for key, path in paths.items()}, 0
    with watched("Loading") as progress, transaction(connection):
        if recall(connection, "reference") != reference:
            # A faulty row is best met here, where the failure does not end a transaction.
            dimensions()
            build_reference(connection, project.resources)
            remember(connection, "reference", reference)
        stored = _prepare_tables(connection, project, set(paths))
        for table, entries in project.config.inputs.items():
            for position, entry in enumerate(entries):
                path = paths[table, entry.file]
                refuse_excess(path, "bytes", sizes[table, entry.file])
                progress(entry.file, done, sum(sizes.values()))
                done += sizes[table, entry.file]
                with path.open("rb") as file:
                    sha256 = hashlib.file_digest(file, "sha256").hexdigest()
                fingerprint = _fingerprint(project, table, entry, sha256 + reference)
                if stored.get((table, entry.file)) != fingerprint:
                    # Importing pandas is a third of the time of a run in which nothing has changed.
                    from ethsql.read.reader import read_file

                    reading = read_file(table, path, entry, project.loaders, dimensions())
                    _store(connection, table, entry.file, reading, [position, sha256, fingerprint])
                    if project.loaders.tables[table].rests_on_census:
                        # An edition rests on the last census that it reaches, in a year that ends in 1.
                        census = entry.census or (reading.last_year - 1) // 10 * 10 + 1
                        update = f"update input.{quoted(table)} set census = ? where file = ?"
                        connection.execute(update, [census, entry.file])
                    report(entry.file, reading)
                    unchanged -= 1
                connection.execute(
                    "update input.files set position = $1"
                    " where input_table = $2 and file = $3 and position <> $1",
                    [position, table, entry.file],
                )
            if entries and project.loaders.tables[table].of_events:
                refuse_overlapping_files(connection, table)
    return unchanged


def _prepare_tables(
    connection: Connection, project: Project, listed: set[tuple[str, str]]
) -> dict[tuple[str, str], str]:
    """Clears out files that the project no longer lists, and returns the fingerprints of the rest."""
    for name in create_input_tables(connection, project.loaders.tables):
        connection.execute("delete from input.files where input_table = ?", [name])
    stored = {
        (row["input_table"], row["file"]): row["fingerprint"]
        for row in records(connection, "from input.files")
    }
    for table_name, file in stored.keys() - listed:
        forget_file(connection, table_name, file)
        empty_cache(project)
    return stored


def _fingerprint(project: Project, table: str, entry: InputFile, content: str) -> str:
    """Everything that decides how a file is read."""
    mappings = candidates(table, entry, project.loaders)
    facts = [
        __version__,
        content,
        entry.year,
        entry.years,
        entry.census,
        project.loaders.tables[table],
        mappings,
    ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def _store(connection: Connection, table: str, file: str, reading: "Reading", identity: list[object]) -> None:
    forget_file(connection, table, file)
    # DuckDB makes a category into an ENUM, which is slow when nearly every row has a value of its own.
    connection.register("reading", reading.cells.astype({"place": object}))
    connection.execute(f"insert into input.{quoted(table)} by name select *, ? as file from reading", [file])
    connection.unregister("reading")
    counts = [len(reading.cells), reading.subtotals, reading.total]
    connection.execute(
        "insert into input.files values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [table, file, *identity, reading.layout, *counts, reading.notes],
    )
