"""Opens the warehouse file: its lock, its format and its migrations."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from ethsql.errors import EthsqlError
from ethsql.files import explaining_a_full_disk
from ethsql.project.resources import BUILTIN
from ethsql.text import read_text
from ethsql.warehouse.interrupt import interruptible
from ethsql.warehouse.sql import Connection, connect_in_memory, literal, scalar

# Older than DuckDB's default, so that clients which lag behind can open the file.
STORAGE_VERSION = "v1.2.0"
# Every table takes at least one block, and most are tiny.
_BLOCK_BYTES = 65_536
MIGRATIONS = BUILTIN / "warehouse" / "migrations"


def warehouse_path(project_folder: Path) -> Path:
    return project_folder / "warehouse" / "ethsql.duckdb"


@contextmanager
def open_warehouse(path: Path, *, write: bool, memory_limit: str | None = None) -> Iterator[Connection]:
    """A connection whose current database, `warehouse`, is the file at the present format."""
    if not write and not path.is_file():
        raise EthsqlError(f"{path}: there is no warehouse yet. `ethsql run` or `ethsql load` makes it.")
    if write:
        _require_writable(path)
    # A reader writes only what spills from memory.
    growing, state = (
        (path, "The file keeps its last complete state.") if write else (path.parent, "Nothing was changed.")
    )
    with explaining_a_full_disk(growing, state), connect_in_memory() as connection, interruptible(connection):
        if write and not path.exists():
            _create(connection, path)
        connection.execute(f"set temp_directory = {literal(f'{path}.tmp')}")
        if memory_limit:
            connection.execute(f"set memory_limit = {literal(memory_limit)}")
        _attach(connection, path, write=write)
        if pending := _pending_migrations(connection, path):
            _require_writable(path)
            _attach(connection, path, write=True)
            _migrate(connection, pending)
            _attach(connection, path, write=write)
        yield connection
        if write:
            connection.execute("checkpoint warehouse")


@contextmanager
def empty_warehouse() -> Iterator[Connection]:
    """A warehouse in memory, at the present format."""
    with connect_in_memory() as connection:
        connection.execute("attach ':memory:' as warehouse; use warehouse")
        _migrate(connection, _pending_migrations(connection, Path()))
        yield connection


@contextmanager
def transaction(connection: Connection) -> Iterator[None]:
    connection.begin()
    try:
        yield
        connection.commit()
    except BaseException:
        # A commit that fails has already rolled back.
        with suppress(duckdb.TransactionException):
            connection.rollback()
        raise


def recall(connection: Connection, name: str) -> str | None:
    value: str | None = scalar(connection, "select value from meta.state where name = ?", name)
    return value


def remember(connection: Connection, name: str, value: str) -> None:
    connection.execute("delete from meta.state where name = ?", [name])
    connection.execute("insert into meta.state values (?, ?)", [name, value])


def _require_writable(path: Path) -> None:
    if "?" in str(path.absolute()).removeprefix("\\\\?\\"):
        # It would put its log in a folder named for the text before the mark.
        raise EthsqlError(
            f"{path.absolute()}: DuckDB cannot write to a path with ? in it. Rename the folder."
        )
    folder = next(each for each in path.absolute().parents if each.exists())
    for place in (folder, *[path] * path.exists()):
        if not os.access(place, os.W_OK):
            raise EthsqlError(
                f"{place} is read-only, and this command must write there. Nothing was changed. Get"
                " permission to write, or copy the project and work on the copy."
            )


def _create(connection: Connection, path: Path) -> None:
    """Makes the file under another name, so that a kill cannot leave half of one in its place."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".new-", dir=path.parent) as folder:
        draft = Path(folder) / path.name
        try:
            _attach(connection, draft, write=True, block_size=_BLOCK_BYTES)
            _migrate(connection, _pending_migrations(connection, draft))
            connection.execute("checkpoint warehouse")
        finally:
            connection.execute("use memory; detach database if exists warehouse")
        if not path.exists():
            # A log left by a deleted warehouse must not be replayed into the new one.
            path.with_name(f"{path.name}.wal").unlink(missing_ok=True)
            try:
                # Unlike a rename, a link never replaces a file that another command has just made.
                path.hardlink_to(draft)
            except OSError:
                if not path.exists():
                    draft.rename(path)


def _attach(connection: Connection, path: Path, *, write: bool, block_size: int = 0) -> None:
    connection.execute("use memory; detach database if exists warehouse")
    options = f"storage_version {literal(STORAGE_VERSION)}" if write else "read_only"
    options += f", block_size {block_size}" * bool(block_size)
    try:
        connection.execute(f"attach {literal(path)} as warehouse (type duckdb, {options}); use warehouse")
    except duckdb.Error as error:
        raise EthsqlError(_why_not_opened(path, " ".join(str(error).split()), write)) from error


def _why_not_opened(path: Path, cause: str, write: bool) -> str:
    """`cause` is whole, since on Windows its last line names the program that holds the file."""
    if path.exists() and not os.access(path, os.R_OK):
        return f"{path} cannot be opened, because you have no permission to read it."
    if re.search(r"\block\b|already open|already attached", cause) or _is_held(path, write):
        return (
            f"{path} is in use by another program. Disconnect any SQL client, or wait for the other"
            f" ethsql command, and try again. Nothing was changed.\n{cause}"
        )
    if re.search("permission denied|read-only file system", cause, re.IGNORECASE):
        return f"{path} cannot be opened, because you may not write there: {cause}"
    return (
        f"{path} cannot be opened: {cause}\nIf it is damaged, move it elsewhere: `ethsql run` builds a"
        " new one from the project's files."
    )


def _is_held(path: Path, write: bool) -> bool:
    """Windows says so in the user's own language, but refuses any other opening too."""
    with suppress(OSError):
        try:
            path.open("r+b" if write else "rb").close()
        except PermissionError:
            return True
    return False


def _pending_migrations(connection: Connection, path: Path) -> dict[int, Path]:
    migrations = {int(file.name.split("_")[0]): file for file in sorted(MIGRATIONS.glob("*.sql"))}
    tables = "select count(*) from duckdb_tables() where database_name = 'warehouse'"
    if not scalar(connection, tables):
        return migrations
    if not scalar(connection, f"{tables} and schema_name = 'meta' and table_name = 'format'"):
        raise EthsqlError(f"{path} is a DuckDB file, but not an ethsql warehouse. Move it elsewhere.")
    version = scalar(connection, "select max(version) from meta.format")
    if version > max(migrations):
        raise EthsqlError(
            f"{path} is in format {version}, from a newer ethsql; this one reads up to format"
            f" {max(migrations)}. Upgrade ethsql. Nothing was changed."
        )
    return {number: file for number, file in migrations.items() if number > version}


def _migrate(connection: Connection, pending: dict[int, Path]) -> None:
    with transaction(connection):
        for file in pending.values():
            connection.execute(read_text(file))
        connection.execute("delete from meta.format")
        connection.execute("insert into meta.format values (?)", [max(pending)])
