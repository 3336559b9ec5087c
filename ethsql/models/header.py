"""The comment that opens a model: what it computes, and what the runner should do with it."""

import ast
import re
from dataclasses import dataclass, field
from typing import Any

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.source import Source

_CALLS = (r"\w+\(.*", "calls with semicolons between them, like non_negative(births); adds_up(...)")
_NEED = r"(input\.)?\w+( = \w+)?"
_FORMS = {
    "source": (r".*", ""),
    "grain": (r"(\w+(, ?\w+)*)?", "columns with commas between them"),
    **dict.fromkeys(("checks", "notes", "components", "until"), _CALLS),
    "defines": (r"\w+(, ?\w+)*", "columns with commas between them"),
    "seed": (r"\w+\.\w+", "a model's name, such as base.population"),
    "iterate": (r"[1-9]\d*", "the most rounds to run, such as 50"),
    "every": (r"[1-9]\d*", "a number of years, such as 5"),
    "materialized": (r"table|view|until_changed", "table, view or until_changed"),
    "stored_as": (r"(results|rates|base)\.\w+", "a name in results, rates or base, such as rates.death_risk"),
    "takes": (
        r"(\*|\w+(?:, ?\w+)*) from (\w+\.\w+) using \((\w+)\)",
        "columns, a table and its key, such as area, sex from base.cells using (cell)",
    ),
    "needs": (
        rf"((\w+\.\w+|{_NEED}( or {_NEED})*)([,;] ?|$))+",
        "tables or settings, such as input.local_deaths or mortality_evidence",
    ),
}
_OF_MODELS = tuple(key for key in _FORMS if key != "every")
_ENTRY = re.compile(r"-- ?([A-Za-z_]+):(.*)")
Entries = dict[str, tuple[int, str]]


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
    every: int = 1
    """A file of checks or notes runs in the first year, the last, and those that this divides."""
    until: list[Call] = field(default_factory=list)
    defines: list[str] = field(default_factory=list)
    stored_as: str | None = None
    materialized: str = "table"
    takes: Takes | None = None
    needs: list[str] = field(default_factory=list)
    """The model is left empty unless each of these is there."""

    @property
    def is_view(self) -> bool:
        return self.materialized == "view"

    @property
    def needs_rows_in(self) -> list[str]:
        """The needs that are other models, of which only the run can tell whether they are empty."""
        return [need for need in self.needs if "." in need and "input." not in need]


def describe(template: str) -> dict[str, str]:
    """A header's purpose and keys as they are written. The model may be broken or half written."""
    purpose, entries = _entries(re.sub(r"(?s)\{%.*?%\}|\{#.*?#\}", "", template))
    return {"purpose": purpose} | {key: text for key, (_, text) in entries.items()}


def parse_header(source: Source, keys: tuple[str, ...] = _OF_MODELS) -> Header:
    """Only `keys` have an effect in this kind of model."""
    purpose, entries = _entries(source.sql)
    values: dict[str, Any] = {}
    for key, (line, text) in entries.items():
        place = source.place(line)
        if key not in _FORMS:
            hint = did_you_mean(key, _FORMS) or f" The keys are {', '.join(_FORMS)}."
            raise EthsqlError(f"{place}: a header has no key '{key}'.{hint}")
        if key not in keys:
            raise EthsqlError(f"{place}: {key} has no effect here. This file may have {', '.join(keys)}.")
        if not (found := re.fullmatch(_FORMS[key][0], text)):
            raise EthsqlError(f"{place}: {key} should be {_FORMS[key][1]}, not '{text}'.")
        if _FORMS[key] is _CALLS:
            values[key] = _calls(text, place)
        elif key in ("grain", "defines", "needs"):
            values[key] = [word.strip() for word in re.split("[,;]", text) if word]
        elif key == "takes":
            values[key] = Takes(tuple(re.split(", ?", found[1])), found[2], found[3])
        else:
            values[key] = int(text) if key in ("iterate", "every") else text
        if key == "grain" and text:
            values["grain_check"] = Call(key, [values[key]], {}, f"grain({', '.join(values[key])})", place)
    _require_agreement(source, entries)
    return Header(purpose, **values)


def _require_agreement(source: Source, entries: Entries) -> None:
    for key, needed in (("iterate", "seed"), ("until", "iterate")):
        if key in entries and needed not in entries:
            raise EthsqlError(f"{source.place(entries[key][0])}: a header with {key} needs {needed} too.")
    if {"defines", "takes"} <= entries.keys():
        raise EthsqlError(
            f"{source.place(entries['takes'][0])}: a header cannot have both takes and defines."
        )
    _, kind = entries.get("materialized", (0, "table"))
    for key in ("seed", "defines", "takes"):
        if key in entries and kind != "table":
            what = "a view" if kind == "view" else kind
            raise EthsqlError(f"{source.place(entries[key][0])}: a model with {key} cannot be {what}.")


def _entries(sql: str) -> tuple[str, Entries]:
    """The first paragraph of prose, and each key with its line and text. An indented line continues one."""
    prose: list[str] = []
    entries: Entries = {}
    key, in_header = None, True
    for number, line in enumerate((line.strip() for line in sql.splitlines()), start=1):
        in_header = in_header and (not line or line.startswith("--"))
        if (found := _ENTRY.fullmatch(line)) and _is_entry(found, in_header, bool(entries)):
            key = found[1].lower()
            first, earlier = entries.get(key, (number, ""))
            entries[key] = (first, "; ".join(filter(None, [earlier, found[2].strip()])))
        elif key and line.startswith("--  "):
            entries[key] = (entries[key][0], f"{entries[key][1]} {line[2:].strip()}")
        else:
            key = None
            prose += [line[2:].strip()] * in_header
    return " ".join("\n".join(prose).strip().partition("\n\n")[0].split()), entries


def _is_entry(found: re.Match[str], in_header: bool, follows_one: bool) -> bool:
    key, text = found[1], found[2].strip()
    if in_header and key.islower():
        return follows_one or key in _FORMS or bool(did_you_mean(key, _FORMS))
    # In capitals, or below the header, it may be a plain comment. It counts if it could be nothing else.
    form = _FORMS.get(key.lower())
    return bool(form and re.fullmatch(form[0], text) and (in_header or form is _CALLS))


def _calls(text: str, place: str) -> list[Call]:
    try:
        statements = ast.parse(text).body
    except SyntaxError as error:
        raise EthsqlError(
            f"{place}: '{text}' should be {_CALLS[1]}. Put any SQL expression in double quotes."
        ) from error
    calls = []
    for statement in statements:
        match statement:
            case ast.Expr(ast.Call(ast.Name(name), arguments, keywords)):
                named = {str(keyword.arg): _value(keyword.value) for keyword in keywords}
                written = ast.get_source_segment(text, statement) or name
                calls.append(Call(name, [_value(argument) for argument in arguments], named, written, place))
            case _:
                raise EthsqlError(f"{place}: '{text}' should be {_CALLS[1]}.")
    return calls


def _value(node: ast.expr) -> Any:
    if isinstance(node, ast.List | ast.Tuple):
        return [_value(item) for item in node.elts]
    return node.value if isinstance(node, ast.Constant) else ast.unparse(node)
