"""One file of `sql/`, rendered for a year, with the queries that its header asks for."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.header import Call, Header, Takes, parse_header
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.catalogue import CHECKS, ONCE, WATCHERS, Template, schema_of


@dataclass(frozen=True)
class Query:
    """A check, a note or a component."""

    name: str
    source: Source
    is_own: bool = False
    """Whether it comes from a macro of the project's own."""


@dataclass(frozen=True)
class PassedOn:
    """Columns that a model selects just as they are, from every row of one table."""

    columns: list[str]
    table: str


@dataclass(frozen=True)
class Model:
    name: str
    source: Source
    header: Header
    grain_checks: list[Query]
    checks: list[Query]
    until: list[Query]
    notes: list[Query]
    components: list[Query]
    before_taking: Source | None = None
    """If the header has `takes`, the file's own SELECT. `source` is then the same with that join."""

    @property
    def schema(self) -> str:
        return schema_of(self.name)

    @property
    def table(self) -> str:
        return self.name.partition(".")[2]

    @cached_property
    def behind(self) -> frozenset[str]:
        """The tables that a reader of this model may in fact be reading."""
        if self.header.is_view:
            return self.source.tables()
        return frozenset(each.table for each in (self.header.takes, self.passed_on) if each)

    @cached_property
    def passed_on(self) -> PassedOn | None:
        """If the model takes columns, and its own SELECT does no more than move the key by some number."""
        if not (self.header.takes and self.before_taking):
            return None
        key, code = self.header.takes.key, " ".join(re.sub(r"--.*", "", self.before_taking.sql).split())
        plain = re.fullmatch(rf"select (?:{key} [-+] \d+ as )?{key}, (\w+(?:, \w+)*) from (\w+\.\w+)", code)
        return plain and PassedOn(plain[1].split(", "), plain[2])

    @cached_property
    def reads(self) -> dict[str, Source]:
        """Each other table that the model or its header reads, with the SQL that names it."""
        queries = [*self.checks, *self.until, *self.notes, *self.components]
        reads = {table: query.source for query in queries for table in query.source.tables()}
        reads.pop(self.name, None)
        return reads | dict.fromkeys([*self.source.tables(), *self.header.needs_rows_in], self.source)


def render_model(template: Template, templates: Templates, year: int, earlier: Model | None = None) -> Model:
    """`earlier` is the same model in another year. Most have the same text, so need reading only once."""
    name, source = template.name, templates.render(template, year)
    header = None
    if earlier and source == (known := earlier.before_taking or earlier.source):
        source, header = known, earlier.header
    elif earlier and (source.shape, source.comments) == (known.shape, known.comments):
        header = earlier.header
    if schema_of(name) in WATCHERS:
        header = header or parse_header(source, ("source", "grain", "needs", "every"))
        whole, is_check = [Query(header.purpose or template.path.stem, source)], schema_of(name) == CHECKS
        return Model(name, source, header, [], whole * is_check, [], whole * (not is_check), [])
    header = header or parse_header(source)
    if header.components and schema_of(name) in ONCE:
        raise EthsqlError(f"{header.components[0].place}: {name} runs once, so it can have no components.")

    def expanded(prefix: str, call: Call) -> Query:
        if prefix + call.name not in templates.macros:
            known = [macro.removeprefix(prefix) for macro in templates.macros if macro.startswith(prefix)]
            hint = did_you_mean(call.name, known) or f" There are {', '.join(known)}."
            raise EthsqlError(f"{call.place}: there is no {prefix.rstrip('_')} '{call.name}'.{hint}")
        sql = templates.call(prefix + call.name, year, call.place, name, *call.arguments, **call.keywords)
        is_own = templates.macros[prefix + call.name].is_own
        return Query(call.text, replace(source, sql=sql, called_at=call.place), is_own)

    def component(call: Call) -> Query:
        sql = templates.call("component", year, call.place, name, call.name, *call.arguments, **call.keywords)
        return Query(call.name, replace(source, sql=sql, called_at=call.place))

    return Model(
        name,
        _joined(source, header.takes) if header.takes else source,
        header,
        grain_checks=[expanded("check_", header.grain_check)] if header.grain_check else [],
        checks=[expanded("check_", call) for call in header.checks],
        until=[expanded("check_", call) for call in header.until],
        notes=[expanded("note_", call) for call in header.notes],
        components=[component(call) for call in header.components],
        before_taking=source if header.takes else None,
    )


def _joined(source: Source, takes: Takes) -> Source:
    """The header stays at the top, and each line keeps its number."""
    opened = re.sub(r"(?m)^(?=[ \t]*(?!--)\S)", f"{takes.select} from (", source.sql, count=1)
    return replace(source, sql=f"{opened}\n) as own\n{takes.join}")
