"""`ethsql query`."""

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ethsql.cli.options import Confidential, options
from ethsql.cli.output import FORMATS, require_suffix, say, say_written, show_table, write_csv
from ethsql.errors import EthsqlError, listing
from ethsql.publish.plain import rows_of

if TYPE_CHECKING:
    from ethsql.warehouse.sql import Connection

_ROWS_ON_A_TERMINAL = 200
_READS_A_RUN = re.compile(r'\b(results|base|rates|analysis)"?\.', re.IGNORECASE)
_HELP = (
    "End a query with a semicolon. .tables lists the tables, .columns TABLE describes one, and .quit leaves."
)
_PROTECTED = (
    "Small counts are protected: a row with under 10 events has no figures, other counts are moved a little"
    " and rounded to 5, and rates are worked from those. --confidential saves the exact ones."
)
_TABLES = """
    select table_schema || '.' || table_name as name, table_comment as description
    from information_schema.tables
    where table_catalog = current_database()
        and not regexp_full_match(table_schema, 'meta|run_([0-9]+|parts)')
    order by all
"""
_COLUMNS = """
    select column_name as name, data_type as type, comment as description from duckdb_columns()
    where database_name = current_database() and schema_name || '.' || table_name = lower({})
    order by column_index
"""


def query(
    context: typer.Context,
    sql: Annotated[
        str | None,
        typer.Argument(
            metavar="[SQL]", help="A SELECT, or a .sql file. Without it, standard input or a prompt."
        ),
    ] = None,
    file: Annotated[
        Path | None, typer.Option("-f", "--file", metavar="FILE", help="Read the SQL here.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="Save as .xlsx, .csv or .parquet.")
    ] = None,
    confidential: Confidential = False,
) -> None:
    """Query the warehouse, read-only: a table on a terminal, CSV in a pipe."""
    if output:
        require_suffix(output, FORMATS)
    elif confidential:
        raise typer.BadParameter(
            "only a saved answer is ever protected. Add -o.", param_hint="--confidential"
        )
    if sql is not None and file:
        raise typer.BadParameter("give either SQL or a file of it, not both.", param_hint="-f")
    folder = options(context).project
    if sql is None and file is None and sys.stdin.isatty():
        if output:
            raise typer.BadParameter("give the query whose answer is to be saved.", param_hint="-o")
        _prompt(folder)
    else:
        text = _text(sql, file)
        if output:
            from ethsql.warehouse.outputs import guard_output

            # Only now is it known which files a query on standard input reads.
            guard_output(output, folder, [text])
        protected = _protected(folder, text) if output and not confidential else text
        _answer(folder, protected, output, set(), [_PROTECTED] * (protected != text))


def _protected(folder: Path, sql: str) -> str:
    from ethsql.project.config import Project
    from ethsql.warehouse.disclosure import with_published_rates

    with suppress(EthsqlError):
        if not Project.open(folder).loaders.tables["events"].own_records:
            return sql
    return with_published_rates(sql)


def _text(sql: str | None, file: Path | None) -> str:
    from ethsql.text import decode, read_text

    if sql and sql.lower().endswith(".sql") and (len(sql.split()) == 1 or _is_file(sql)):
        file = Path(sql)
    if file and str(file) != "-":
        return read_text(file)
    if sql not in (None, "-"):
        return str(sql)
    text = decode(sys.stdin.buffer.read())
    if not text.strip():
        raise typer.BadParameter("there is no query, as an argument or on standard input.", param_hint="SQL")
    return text


def _is_file(name: str) -> bool:
    with suppress(OSError):
        return Path(name).is_file()
    return False


def _answer(folder: Path, sql: str, output: Path | None, said: set[str], remarks: Sequence[str] = ()) -> None:
    from ethsql.warehouse.file import open_warehouse, warehouse_path
    from ethsql.warehouse.query import guarded_query

    with open_warehouse(warehouse_path(folder), write=False) as connection:
        notices = [*_notices(connection, folder, sql), *remarks]
        notices += _confidential(connection, folder, sql) if output else []
        for notice in (notice for notice in notices if notice not in said):
            say(notice)
        said.update(notices)
        with guarded_query(connection, sql):
            if output:
                from ethsql.publish.formats import save_answer

                save_answer(connection, sql, output, notices)
                say_written(output)
            else:
                _show(connection, sql)


def _notices(connection: "Connection", folder: Path, sql: str) -> list[str]:
    from ethsql.publish.wording import SYNTHETIC, out_of_date_notice
    from ethsql.warehouse.query import synthetic_runs

    synthetic = synthetic_runs(connection)
    notices = [f"{SYNTHETIC}: the figures of {listing(synthetic)} describe no real people."] * bool(synthetic)
    if not _READS_A_RUN.search(sql):
        return notices

    from ethsql.project.config import Project
    from ethsql.warehouse.freshness import Freshness
    from ethsql.warehouse.notices import changed_settings
    from ethsql.warehouse.runs import stored_runs

    reasons = dict(connection.execute("select run, out_of_date from results.runs order by run").fetchall())
    # A project file that is absent or half edited should not stop a query. The last verdicts then stand.
    with suppress(EthsqlError):
        project = Project.open(folder)
        freshness, stored = Freshness(connection, project), stored_runs(connection)
        named = [run for run in reasons if f"'{run}'" in sql]
        reasons = {run: freshness.out_of_date(run) for run in named or reasons}
        notices += [notice for run in reasons for notice in changed_settings(project, stored[run])]
    return notices + [out_of_date_notice(run, reason) for run, reason in reasons.items() if reason]


def _confidential(connection: "Connection", folder: Path, sql: str) -> list[str]:
    """An answer is saved as it stands, so one that reads the user's own records is marked."""
    from ethsql.project.config import Project
    from ethsql.warehouse.disclosure import tables_in_confidence

    with suppress(EthsqlError):
        tables = tables_in_confidence(connection, Project.open(folder))
        words = set(re.findall(r"\w+", sql.lower()))
        if read := [name for name in tables if words.issuperset(name.lower().split("."))]:
            return [
                f"CONFIDENTIAL: this reads {listing(read)}, and may show small counts. Do not publish it."
            ]
    return []


def _show(connection: "Connection", sql: str) -> None:
    cursor = connection.execute(sql)
    header, rows = [entry[0] for entry in cursor.description], rows_of(cursor)
    if not sys.stdout.isatty():
        write_csv(header, rows)
        return
    show_table(header, list(islice(rows, _ROWS_ON_A_TERMINAL)))
    if next(rows, None):
        say(f"These are the first {_ROWS_ON_A_TERMINAL} rows. For all of them, use -o FILE or a pipe.")


def _prompt(folder: Path) -> None:
    """The warehouse is open only while a query runs, so a prompt left waiting blocks no run."""
    from ethsql.warehouse.file import open_warehouse, warehouse_path

    with suppress(ImportError):
        import readline  # noqa: F401  (gives input() editing and history, where the platform has it)
    with open_warehouse(warehouse_path(folder), write=False):
        say(_HELP)
    said: set[str] = set()
    while True:
        try:
            sql = _next_query()
            if sql is None:
                return
            _answer(folder, sql, None, said)
        except EthsqlError as error:
            say(f"error: {error}")
        except (KeyboardInterrupt, RuntimeError) as error:
            # DuckDB reports a Ctrl-C as a RuntimeError.
            if not isinstance(error, KeyboardInterrupt) and "interrupt" not in str(error).lower():
                raise
            say("\nStopped.")


def _next_query() -> str | None:
    """None when the user has finished."""
    from ethsql.warehouse.sql import literal

    text = ""
    while not _is_complete(text):
        try:
            line = input("   ...> " if text else "ethsql> ")
        except EOFError:
            return text or None
        match [] if text else line.rstrip("; ").split():
            case [".quit" | ".exit" | ".q" | "quit" | "exit" | "\\q"]:
                return None
            case [".tables"]:
                return _TABLES
            case [".columns", table]:
                return _COLUMNS.format(literal(table))
            case [word, *_] if word.startswith(".") or word == "help":
                say(_HELP)
            case _:
                text += f"{line}\n" * bool(text or line.strip())
    return text


def _is_complete(text: str) -> bool:
    """Whether it ends with a semicolon that is outside any quotes or comment."""
    code = re.sub(r"""'[^']*'|"[^"]*"|--.*|/\*(?s:.*?)\*/""", "", text)
    return code.rstrip().endswith(";") and not re.search(r"""['"]|/\*""", code)
