"""Turns a model into one statement that needs only the warehouse.

Working tables are not stored, so each becomes a common table expression over the tables that are.
"""

import re
import textwrap
from collections.abc import Callable

from ethsql.develop.kept import Kept
from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.plan import Plan
from ethsql.models.source import Source
from ethsql.project.catalogue import ONCE, schema_of
from ethsql.warehouse.provenance import runs_read_by
from ethsql.warehouse.sql import literal, quoted


class Standalone:
    def __init__(self, plan: Plan, kept: Kept, year: int | None) -> None:
        self.steps: dict[str, str] = {}
        """Each name that has been needed so far and its query, in an order in which they can be made."""
        self._plan = plan
        self._library = plan.library
        self._kept = kept
        self._year = year

    def statement(self, model: str) -> str:
        own = self.query(self._library.model(model, self._year_of(model, self._year)).source, model)
        return (
            _with(self.steps | {quoted(model): own}, f"select * from {quoted(model)}") if self.steps else own
        )

    def query(self, source: Source, reader: str) -> str:
        """A model's SQL, or that of its check or note, reading from `steps`."""
        return _repointed(source, lambda table: self.table(table, reader, self._year))

    def table(self, table: str, reader: str, year: int | None) -> str:
        """The name under which the table can be read. Anything that it needs is added to `steps`."""
        schema = schema_of(table)
        if schema in ("input", "ref"):
            return table
        year = None if schema in ONCE or (schema == "previous" and schema_of(reader) in ONCE) else year
        name = quoted(table if year in (None, self._year) else f"{table} {year}")
        if name not in self.steps:
            self.steps[name] = self._define(table, reader, year)
        return name

    def _define(self, table: str, reader: str, year: int | None) -> str:
        schema, _, short = table.partition(".")
        if schema == "previous":
            return self._previous(self._library.carried_model(table, reader), year)
        if schema in ("results", "stored"):
            runs = runs_read_by(self._library.run) if schema == "stored" else [self._library.run.name]
            return f"select * from results.{short} where run in ({', '.join(map(literal, runs or ['']))})"
        if table not in self._library.catalogue.models:
            place = self._library.model(reader).source.place_of(table)
            raise EthsqlError(
                f"{place}: there is no table {table}.{did_you_mean(table, self._library.catalogue.models)}"
            )
        model = self._library.model(table, year)
        if kept := self._kept.empty(table, year) or self._kept.table(model, year):
            return kept
        sql = _repointed(model.source, lambda other: self.table(other, table, year))
        needs = [f"exists (from {self.table(other, table, year)})" for other in model.header.needs_rows_in]
        needs += ["false"] * (table in self._plan.idle)
        return f"select * from (\n{_indented(sql)}\n) where {' and '.join(needs)}" if needs else sql

    def _previous(self, name: str, year: int | None) -> str:
        header = self._library.model(name, self._year_of(name, year)).header
        if header.iterate:
            return self._last_round_but_one(name, year)
        if year is None or year <= self._library.run.base_year + 1:
            return f"select * from {self.table(str(header.seed), name, year)}"
        if name == self._plan.population and (kept := self._kept.population(str(header.seed), year - 1)):
            return kept
        return f"select * from {self.table(name, name, year - 1)}"

    def _last_round_but_one(self, head: str, year: int | None) -> str:
        """What `previous.X` held when a fit made its last round."""
        header = self._library.model(head, self._year_of(head, year)).header
        seed = f"select * from {self.table(str(header.seed), head, year)}"
        rounds = (self._kept.rounds(head, year) or header.iterate) - 1
        if not rounds:
            return seed
        first = self._round(head, year, seed)
        if rounds == 1:
            return first
        later = self._round(
            head, year, f"select * exclude (fit_round) from rounds where fit_round < {rounds}"
        )
        recursion = (
            f"select 1 as fit_round, * from (\n{_indented(first)}\n)\nunion all\n"
            f"select last_round.fit_round + 1, next_round.*\nfrom (\n{_indented(later)}\n) as next_round\n"
            "cross join (select max(fit_round) as fit_round from rounds) as last_round\n"
            f"where last_round.fit_round < {rounds}"
        )
        return (
            f"-- Rounds 1 to {rounds} of the fit {head}.\n"
            f"with recursive rounds as (\n{_indented(recursion)}\n)\n"
            f"select * exclude (fit_round) from rounds where fit_round = {rounds}"
        )

    def _round(self, head: str, year: int | None, start: str) -> str:
        steps = (step.models for step in self._plan.once + self._plan.yearly if step.model == head)
        inner = {table: quoted(f"{table} in the round") for table in next(steps, (head,))}
        previous = f"previous.{head.partition('.')[2]}"
        names = inner | {previous: quoted(f"{head} before the round")}

        def in_round(model: str) -> str:
            source = self._library.model(model, self._year_of(model, year)).source
            return _repointed(source, lambda table: names.get(table) or self.table(table, model, year))

        queries = {names[previous]: start} | {name: in_round(model) for model, name in inner.items()}
        return _with(queries, f"select * from {inner[head]}")

    @staticmethod
    def _year_of(model: str, year: int | None) -> int | None:
        return None if schema_of(model) in ONCE else year


def _with(queries: dict[str, str], last: str) -> str:
    # Left to itself, the optimiser would fold every step into one plan, and take long over it.
    parts = [f"{name} as materialized (\n{_indented(sql)}\n)" for name, sql in queries.items()]
    return "with " + ",\n\n".join(parts) + f"\n\n{last}"


def _indented(sql: str) -> str:
    return textwrap.indent(re.sub(r"\n\s*\n(\s*\n)+", "\n\n", sql.strip()), "    ")


def _repointed(source: Source, name_of: Callable[[str], str]) -> str:
    """The same text, but for the names of its tables."""
    names = {table: name_of(table) for table in sorted(source.tables())}
    sql = source.sql.encode()
    for table, start, end, has_alias, _ in sorted(source.mentions, key=lambda mention: -mention.start):
        if names[table] != table and end <= len(sql):
            short = table.partition(".")[2]
            is_named = not has_alias and re.search(rf"(?<![\w.]){short}\.", source.sql, re.IGNORECASE)
            alias = f" as {quoted(short)}" if is_named else ""
            # The mention takes in any alias after the name.
            name = re.match(rb'"?\w+"?\s*\.\s*"?\w+"?', sql[start:end])
            sql = (
                sql[:start] + f"{names[table]}{alias}".encode() + sql[start + len(name[0]) if name else end :]
            )
    return sql.decode().strip()
