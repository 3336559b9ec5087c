"""What the files in `loaders/` may say: input tables, and the layouts that fill them."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.resources import BUILTIN, Resources, shown
from ethsql.project.validation import Declaration, validated
from ethsql.text import read_toml


def _as_list(given: Any) -> Any:
    return [given] if isinstance(given, str) else given


def keys_in(pattern: str) -> list[str]:
    return re.findall(r"\{([a-z_][a-z0-9_]*)\}", pattern)


def _each_key_once(patterns: list[str]) -> list[str]:
    for pattern in patterns:
        if len(set(keys_in(pattern))) < len(keys_in(pattern)):
            raise ValueError(f"'{pattern}' names a key twice. Write * for the part that is not wanted.")
    return patterns


Texts = Annotated[list[str], BeforeValidator(_as_list)]
Patterns = Annotated[Texts, AfterValidator(_each_key_once)]
Name = Annotated[str, Field(pattern=r"^[a-z_][a-z0-9_]*$")]


class Table(Declaration):
    """An input table. Its grain is its keys; a key's name says which codes it takes."""

    description: str
    sources: str = ""
    required: bool = False
    own_records: bool = False
    of_events: bool = False
    rests_on_census: bool = False
    keys: list[Name] = Field(min_length=1)
    optional_keys: list[Name] = []
    values: list[Name] = Field(min_length=1)
    headings: Patterns = []
    defaults: dict[str, str] = {}
    additive: bool = True
    open_top_age: bool = False
    same_cells_every_year: bool = False
    may_be_negative: list[str] = []
    signed: bool = False
    is_lookup: bool = False
    names: list[Name] = []
    may_be_suppressed: bool = False
    sparse: bool = False
    school_years: bool = False
    unlisted_areas: bool = False
    as_published: list[Name] = []
    keeps_totals: bool = False
    all_residents: bool = False
    may_be_shares: bool = False
    spans_ages: tuple[int, int] | None = None
    at_most: float | None = None
    mistaken_for: dict[re.Pattern[str], str] = {}

    @model_validator(mode="after")
    def _refuse_repeated_names(self) -> "Table":
        names = [*self.grain, *self.values, "age_to", "classification", "source_area", "file", "place"]
        for name in names:
            if names.count(name) > 1:
                raise ValueError(f"the column name '{name}' is already in use.")
        needed = ["event", "year", "year_type", "area", "recorded_group", "sex", "age", "ages_at_risk"]
        if self.of_events and not {*needed} <= {*self.grain}:
            raise ValueError(f"a table of events needs the keys {', '.join(needed)}.")
        return self

    @property
    def grain(self) -> list[str]:
        return self.keys + self.optional_keys

    @property
    def columns(self) -> dict[str, str]:
        """Each stored column and its SQL type."""
        columns = {}
        for key in self.grain:
            columns[key] = "integer" if key in ("year", "age") else "varchar"
            if key == "age":
                columns["age_to"] = "integer"
        columns |= dict.fromkeys(self.values, "double")
        if "ethnic_group" in columns:
            columns["classification"] = "varchar"
        if "area" in columns:
            columns["source_area"] = "varchar"
        return columns


class Mapping(Declaration):
    """How the cells of a file are found and labelled. docs/inputs.md explains each key."""

    columns: dict[str, Patterns] = {}
    optional_columns: dict[str, Patterns] = {}
    values: Patterns = []
    other_values: dict[str, Patterns] = {}
    requires: Patterns = []
    sheets: Patterns = []
    titles: Patterns = []
    cover: Patterns = []
    sections: list[str] = []
    constants: dict[str, str | int] = {}
    header_rows: int = Field(default=1, ge=1)
    rename: dict[str, str] = {}
    ignore: Patterns = []
    only: dict[str, Patterns] = {}
    variables: Patterns = []
    cross_table: bool = False
    title_block: bool = False
    named_labels: bool = False
    labels: dict[str, dict[str, str]] = {}
    add_up: Patterns = []
    skip: Texts = []
    classification: str = ""
    age_codes: tuple[int, int] | None = None
    add_years: int = 0
    add_ages: int = Field(default=0, ge=0)
    zero: Texts = []
    absent: Texts = []
    suppressed: Texts = []
    decimal: Literal[".", ","] | None = None
    multiply: float | None = Field(default=None, gt=0)
    absolute: bool = False
    rounding: float = Field(default=0, ge=0)
    area_rounding: float = Field(default=0, ge=0)
    inexact_totals: Texts = []
    unstated: bool = False
    repeats: bool = False
    sparse: bool = False
    microdata: bool = False
    any_area: bool = False
    row_limit: int = Field(default=0, ge=0)
    row_count: str = ""
    last_resort: bool = False


class Layout(Mapping):
    description: str
    tables: list[str]
    own_names: bool = False


def _table(path: Path) -> Table:
    """A project's own table of counts is confidential unless it says otherwise."""
    given = read_toml(path)
    is_own = not path.is_relative_to(BUILTIN / "loaders") and given.get("additive", True) is True
    return validated(Table, {"own_records": is_own} | given, path)


@dataclass(frozen=True)
class Loaders:
    tables: dict[str, Table]
    layouts: dict[str, Layout]

    @classmethod
    def find(cls, resources: Resources) -> "Loaders":
        tables = {path.stem: _table(path) for path in resources.find("loaders/tables/*.toml").values()}
        layouts = {}
        for path in resources.find("loaders/layouts/*.toml").values():
            layout = validated(Layout, read_toml(path), path)
            if layout.tables == ["*"]:
                layout = layout.model_copy(update={"tables": list(tables)})
            for name in set(layout.tables) - tables.keys():
                hint = did_you_mean(name, tables)
                raise EthsqlError(f"{shown(path)}, tables: there is no input table '{name}'.{hint}")
            layouts[path.stem] = layout
        return cls(tables, layouts)

    def table(self, name: str) -> Table:
        if name not in self.tables:
            raise EthsqlError(
                f"there is no input table '{name}'.{did_you_mean(name, self.tables)}"
                f" The tables are {', '.join(self.tables)}."
            )
        return self.tables[name]
