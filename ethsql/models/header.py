"""The comment that opens a model: what it computes, and what the runner should do with it."""

import ast
import re
from dataclasses import dataclass, field
from typing import Any

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.source import Source

_KEYS = (
    "source",
    "grain",
    "checks",
    "notes",
    "components",
    "seed",
    "iterate",
    "until",
    "defines",
    "stored_as",
    "materialized",
    "takes",
)
_ENTRY = re.compile(r"-- ?([a-z_]+):(.*)")
_FORMS = {
    "grain": (r"(\w+(, ?\w+)*)?", "columns with commas between them"),
    "defines": (r"\w+(, ?\w+)*", "columns with commas between them"),
    "seed": (r"\w+\.\w+", "a model's name, such as base.population"),
    "iterate": (r"[1-9]\d*", "the most rounds to run, such as 50"),
    "materialized": (r"table|view|until_changed", "table, view or until_changed"),
    "stored_as": (r"(results|rates)\.\w+", "a name in results or rates, such as rates.death_risk"),
    "takes": (
        r"(\*|\w+(?:, ?\w+)*) from (\w+\.\w+) using \((\w+)\)",
        "columns, a table and its key, such as area, sex from base.cells using (cell)",
    ),
}


@dataclass(frozen=True)
class Call:
    """An entry such as `adds_up(births, to=ons.totals, by=area)`. Its arguments are SQL text."""

    name: str
    arguments: list[Any]
    keywords: dict[str, Any]
    text: str
    place: str


@dataclass(frozen=True)
class Takes:
    """Columns that a model has from another table by a key, and so need not copy."""

    columns: tuple[str, ...]
    table: str
    key: str

    @property
    def taken(self) -> str:
        """The columns, where the table is `other`."""
        return ", ".join(
            f"other.* exclude ({self.key})" if name == "*" else f"other.{name}" for name in self.columns
        )

    @property
    def select(self) -> str:
        """Every column, where the model's rows are `own`."""
        return f"select own.{self.key}, {self.taken}, own.* exclude ({self.key})"

    @property
    def join(self) -> str:
        return f"inner join {self.table} as other using ({self.key})"


@dataclass(frozen=True)
class Header:
    purpose: str = ""
    source: str = ""
    grain: list[str] = field(default_factory=list)
    grain_check: Call | None = None
    checks: list[Call] = field(default_factory=list)
    notes: list[Call] = field(default_factory=list)
    components: list[Call] = field(default_factory=list)
    seed: str | None = None
    iterate: int = 0
    until: list[Call] = field(default_factory=list)
    defines: list[str] = field(default_factory=list)
    stored_as: str | None = None
    materialized: str = "table"
    takes: Takes | None = None

    @property
    def is_view(self) -> bool:
        return self.materialized == "view"


def parse_header(source: Source) -> Header:
    purpose, entries = _entries(source)
    values: dict[str, Any] = {}
    for key, (line, text) in entries.items():
        if key in _FORMS and not re.fullmatch(_FORMS[key][0], text):
            raise EthsqlError(f"{source.place(line)}: {key} should be {_FORMS[key][1]}, not '{text}'.")
        if key in ("checks", "notes", "components", "until"):
            values[key] = _calls(text, source.place(line))
        elif key in ("grain", "defines"):
            values[key] = re.findall(r"\w+", text)
        elif key == "takes":
            [(columns, table, by)] = re.findall(_FORMS[key][0], text)
            values[key] = Takes(tuple(re.split(", ?", columns)), table, by)
        else:
            values[key] = int(text) if key == "iterate" else text
    if grain := values.get("grain"):
        place = source.place(entries["grain"][0])
        values["grain_check"] = Call("grain", [grain], {}, f"grain({', '.join(grain)})", place)
    _require_agreement(source, entries)
    return Header(purpose, **values)


def _require_agreement(source: Source, entries: dict[str, tuple[int, str]]) -> None:
    for key, needed in (("iterate", "seed"), ("until", "iterate")):
        if key in entries and needed not in entries:
            raise EthsqlError(f"{source.place(entries[key][0])}: a header with {key} needs {needed} too.")
    if {"defines", "takes"} <= entries.keys():
        raise EthsqlError(
            f"{source.place(entries['takes'][0])}: a header cannot have both takes and defines."
        )
    _, kind = entries.get("materialized", (0, "table"))
    for key in ("seed", "defines", "takes"):
        if key in entries and kind == "view":
            raise EthsqlError(f"{source.place(entries[key][0])}: a model with {key} cannot be a view.")
        if key in entries and kind == "until_changed":
            raise EthsqlError(f"{source.place(entries[key][0])}: a model with {key} cannot be until_changed.")


def _entries(source: Source) -> tuple[str, dict[str, tuple[int, str]]]:
    """The prose, and each key with its line and text. An indented line continues an entry."""
    prose: list[str] = []
    entries: dict[str, tuple[int, str]] = {}
    key = None
    for number, line in enumerate((line.strip() for line in source.sql.splitlines()), start=1):
        if line and not line.startswith("--"):
            break
        found = _ENTRY.fullmatch(line)
        if found and found[1] in _KEYS:
            key = found[1]
            first, earlier = entries.get(key, (number, ""))
            entries[key] = (first, "; ".join(filter(None, [earlier, found[2].strip()])))
        elif found and (entries or did_you_mean(found[1], _KEYS)):
            hint = did_you_mean(found[1], _KEYS) or f" The keys are {', '.join(_KEYS)}."
            raise EthsqlError(f"{source.place(number)}: a header has no key '{found[1]}'.{hint}")
        elif key and line.startswith("--  "):
            entries[key] = (entries[key][0], f"{entries[key][1]} {line[2:].strip()}")
        else:
            key = None
            prose.append(line[2:].strip())
    return " ".join(filter(None, prose)), entries


def _calls(text: str, place: str) -> list[Call]:
    advice = "should be calls with semicolons between them, like non_negative(births); adds_up(...)"
    try:
        statements = ast.parse(text).body
    except SyntaxError as error:
        raise EthsqlError(f"{place}: '{text}' {advice}. Put any SQL expression in double quotes.") from error
    calls = []
    for statement in statements:
        match statement:
            case ast.Expr(ast.Call(ast.Name(name), arguments, keywords)):
                named = {str(keyword.arg): _value(keyword.value) for keyword in keywords}
                written = ast.get_source_segment(text, statement) or name
                calls.append(Call(name, [_value(argument) for argument in arguments], named, written, place))
            case _:
                raise EthsqlError(f"{place}: '{text}' {advice}.")
    return calls


def _value(node: ast.expr) -> Any:
    if isinstance(node, ast.List | ast.Tuple):
        return [_value(item) for item in node.elts]
    return node.value if isinstance(node, ast.Constant) else ast.unparse(node)
