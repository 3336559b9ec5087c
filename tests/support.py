"""What tests share: a project driven as a user would drive it, and one model run on given rows."""

import csv
import shutil
from dataclasses import dataclass
from pathlib import Path

import duckdb
from typer.testing import CliRunner

from ethsql.cli import app
from ethsql.models.library import Library
from ethsql.project.catalogue import built_in, name_of
from ethsql.project.overrides import editable
from ethsql.project.resources import Resources
from ethsql.project.settings import default_run


def ethsql(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


@dataclass
class Sandbox:
    folder: Path

    def __call__(self, *arguments):
        return ethsql("-C", self.folder, *arguments)

    def succeeds(self, *arguments):
        result = self(*arguments)
        assert result.exit_code == 0, result.stderr
        return result

    def fails(self, *arguments):
        """The error message of a command that must exit with status 1."""
        result = self(*arguments)
        assert result.exit_code == 1, result.stderr
        assert "--debug" not in result.stderr, result.stderr
        return result.stderr.partition("error: ")[2]

    def run_and_read_notes(self, *arguments):
        """All that the run and then `ethsql notes` print, on one line."""
        return " ".join((self.succeeds("run", *arguments).stderr + self.succeeds("notes").stdout).split())

    def connect(self, read_only=True):
        return duckdb.connect(self.folder / "warehouse" / "ethsql.duckdb", read_only=read_only)

    def rows(self, sql):
        with self.connect() as connection:
            return connection.execute(sql).fetchall()

    def value(self, sql):
        [(value,)] = self.rows(sql)
        return value

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def write_csv(self, name, header, rows):
        self.write(name, "")
        with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([header.split(","), *rows])

    def edit(self, name, old, new):
        """Changes the project's file, starting from the built-in one if it has none."""
        own = self.folder / name
        text = (
            own.read_text(encoding="utf-8") if own.exists() else editable(self.folder)[name_of(name)].built_in
        )
        assert old in text
        self.write(name, text.replace(old, new))

    def copy(self, folder):
        return Sandbox(shutil.copytree(self.folder, folder))


class Bench:
    """Runs single models and macros on tables that a test supplies."""

    def __init__(self, method="ons", **settings):
        scope = {"method": method, "base_year": 2011, "end_year": 2012}
        self.library = Library(built_in(), default_run(Resources(), "test", **scope | settings))
        self.connection = duckdb.connect()

    def given(self, table, columns, rows):
        """`columns` is as in CREATE TABLE."""
        if "." in table:
            self.connection.execute(f"create schema if not exists {table.split('.')[0]}")
        self.connection.execute(f"create or replace table {table} ({columns})")
        if rows := list(rows):
            values = ", ".join(f"({', '.join('?' * len(row))})" for row in rows)
            self.connection.execute(
                f"insert into {table} values {values}", [cell for row in rows for cell in row]
            )

    def build(self, *names, year=None):
        for name in names:
            source = self.library.model(name, year).source
            self.connection.execute(f"create schema if not exists {name.split('.')[0]}")
            self.connection.execute(f"create or replace table {name} as {source.sql}")

    def macro(self, name, *arguments, **keywords):
        return self.library.templates.call(
            name, self.library.run.base_year + 1, "a test", *arguments, **keywords
        )

    def rows(self, sql):
        return self.connection.execute(sql).fetchall()

    def mapping(self, sql):
        """The last column, by the others."""
        return {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in self.rows(sql)}
