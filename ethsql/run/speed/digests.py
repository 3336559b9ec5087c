"""Names each table that outlasts a year by what it holds, so that work on it can be known again."""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple
from uuid import uuid4

from ethsql.models.source import Source
from ethsql.project.catalogue import schema_of
from ethsql.run.workspace import Workspace
from ethsql.warehouse.cache import key_of
from ethsql.warehouse.sql import columns_in, quoted

# DuckDB's hash confuses some values of other types, such as an empty list and NULL, so they go by their text.
_HASHED_WELL = re.compile(r"BOOLEAN|U?(TINYINT|SMALLINT|INTEGER|BIGINT)|DOUBLE|VARCHAR|ENUM\(.*\)")


class Digest(NamedTuple):
    whole: str
    has_rows: bool | None = None
    """None for a view, which is known by its SQL and by what that reads."""
    by_year: list[tuple[int, str]] | None = None
    """Of each year's rows, after one of the columns alone."""


class Digests(dict[str, Digest]):
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def __missing__(self, name: str) -> Digest:
        """A table that the run was given is read when it is first asked for. Any other matches nothing."""
        if schema_of(name) not in ("input", "ref", "stored"):
            return Digest(uuid4().hex)
        # A stored run's row has the moment when it was stored, and is far quicker to read than its cells.
        self[name] = self.measure("stored.runs" if schema_of(name) == "stored" else name)._replace(
            by_year=None
        )
        return self[name]

    def measure(self, name: str, in_order: bool = False) -> Digest:
        connection = self._workspace.connection
        types = columns_in(connection, f"from {name}")
        values = [quoted(each) + "::varchar" * (not _HASHED_WELL.fullmatch(types[each])) for each in types]
        year = "year" if types.get("year") in ("INTEGER", "BIGINT") else "null"
        # The outer hash keeps a sum from missing two rows that have swapped a value.
        row = f"hash(hash({', '.join(values + ['row_number() over ()'] * in_order)}))"
        query = f"select {year}, count(*), sum(row) from (select {year} as year, {row} as row from {name})"
        has_rows = name not in self._workspace.empty and self._workspace.has_rows(name)
        sums = sorted(connection.execute(f"{query} group by all").fetchall(), key=repr) if has_rows else []
        years = [(each[0], key_of(each)) for each in sums if each[0] is not None]
        return Digest(
            key_of(types, sums), bool(sums), [(-1, key_of(types)), *years] if year == "year" else None
        )

    def behind(self, sources: Iterable[Source], apart_from: Container[str] = ()) -> str:
        """A key of the SQL, and of as much of each table as it can read."""
        facts: list[object] = []
        for source in sources:
            facts += [source.sql, source.syntax.is_repeatable or uuid4()]
            facts += [
                self._up_to(mention.table, source.last_year_read(mention))
                for mention in source.mentions
                if mention.table not in apart_from
            ]
        return key_of(facts)

    def whether_any_rows(self, name: str) -> object:
        digest = self[name]
        return digest.whole if digest.has_rows is None else digest.has_rows

    def _up_to(self, name: str, last_year: int | None) -> object:
        digest = self[name]
        if last_year is None or digest.by_year is None:
            return digest.whole
        return [each for year, each in digest.by_year if year <= last_year]
