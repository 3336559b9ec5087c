"""Rendered SQL, with the way back to its template for error messages."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache, cached_property
from pathlib import Path

import duckdb

from ethsql.errors import EthsqlError
from ethsql.models.syntax import Mention, Syntax, syntax_of
from ethsql.project.resources import shown

_YEAR = re.compile(r"\d(?<![\w.]\d)\d{3}(?![\w.])")
PARSED: dict[str, Syntax] = {}
"""The syntax of each shape met so far, which a run may keep for the next command."""


@dataclass(frozen=True)
class Source:
    path: Path
    sql: str
    template: str
    called_at: str | None = None
    """The place of the header's entry, if the SQL came from one."""

    @cached_property
    def shape(self) -> str:
        """The same for every year in which only the year differs, so that work on it can be kept."""
        return _YEAR.sub("2000", self.sql)

    def place(self, line: int | None = None) -> str:
        """The file, and the template's line that gave this line of SQL."""
        if self.called_at or line is None:
            return self.called_at or shown(self.path)
        return f"{shown(self.path)}, line {_template_line(self.template, self.shape, line)}"

    def place_of(self, word: str) -> str:
        """Where a name is first used, in code if it is there and otherwise in the header."""
        pattern = re.compile(rf"(?<!\w){re.escape(word)}(?!\w)", re.IGNORECASE)
        lines = [(line.lstrip().startswith("--"), number, line) for number, line in self._numbered()]
        return self.place(next((number for _, number, line in sorted(lines) if pattern.search(line)), None))

    def fault(self, error: duckdb.Error) -> EthsqlError:
        """DuckDB's complaint, at the template's line. Wrappers must keep the SQL's first line as theirs."""
        cause, _, position = str(error).partition("\nLINE ")
        cause = " ".join(re.sub(r"^[\w ]+ Error: ", "", cause).split())
        if line := re.match(r"\d+", position):
            return EthsqlError(f"{self.place(int(line[0]))}: {cause}")
        named = re.search(r"[\"']([\w.]+)[\"']", cause)
        return EthsqlError(f"{self.place_of(named[1]) if named else self.place()}: {cause}")

    def tables(self) -> frozenset[str]:
        """Every `schema.table` that the SQL reads."""
        return frozenset(mention.table for mention in self.mentions)

    @property
    def mentions(self) -> list[Mention]:
        return self.syntax.mentions

    @cached_property
    def syntax(self) -> Syntax:
        try:
            syntax = PARSED.get(self.shape) or syntax_of(self.shape)
        except duckdb.Error as error:
            raise self.fault(error) from error
        if syntax is None:
            pivot = " A PIVOT must list its values, with IN." * ("pivot" in self.sql.lower())
            raise EthsqlError(f"{self.place()}: a model or check should be one SELECT.{pivot}")
        return PARSED.setdefault(self.shape, syntax)

    def last_year_read(self, mention: Mention) -> int | None:
        """The table's rows with a later `year` cannot matter there. None if any row may."""
        numbers = (re.split(rb"\D", self.sql.encode()[start:], maxsplit=1)[0] for start in mention.years_at)
        return max(map(int, numbers), default=None)

    @cached_property
    def comments(self) -> list[str]:
        return re.findall("--.*", self.sql)

    def _numbered(self) -> list[tuple[int, str]]:
        return list(enumerate(self.sql.splitlines(), start=1))


@cache
def _template_line(template: str, sql: str, line: int) -> int:
    lines = _YEAR.sub("2000", template).splitlines()
    if line <= len(lines) and lines[:line] == sql.splitlines()[:line]:
        return line
    matcher = SequenceMatcher(None, lines, sql.splitlines(), autojunk=False)
    for _, start, end, first, last in matcher.get_opcodes():
        if first < line <= last:
            return max(1, min(start + line - first, end))
    return max(1, len(lines))
