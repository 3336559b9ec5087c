"""A run's settings: the method's defaults, then the project file, then `--set`."""

import tomllib
from dataclasses import dataclass
from typing import Any

from pydantic import Field, model_validator

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.config import Project
from ethsql.project.resources import Resources
from ethsql.project.validation import Declaration, validated
from ethsql.text import read_toml


class Scope(Declaration):
    """The keys that every run has, whatever its method."""

    method: str
    base_year: int = Field(ge=1800, le=2200)
    end_year: int = Field(ge=1800, le=2200)
    geography: int | None = Field(default=None, ge=1800, le=2200)
    areas: list[str] = []

    @model_validator(mode="after")
    def _years_in_order(self) -> "Scope":
        if self.end_year < self.base_year:
            raise ValueError(f"end_year {self.end_year} is before base_year {self.base_year}.")
        return self


class Setting(Declaration):
    """An entry of a `settings.toml` under `sql/`."""

    default: Any
    min: float = float("-inf")
    max: float = float("inf")

    def fault(self, value: Any) -> str | None:
        if not _same_kind(value, self.default):
            return f"should be like {self.default!r}, not {value!r}."
        for number in value if isinstance(value, list) else [value]:
            if isinstance(number, int | float) and not self.min <= number <= self.max:
                return f"should be from {self.min:g} to {self.max:g}, not {number:g}."
        return None


def _same_kind(value: Any, default: Any) -> bool:
    if isinstance(default, list) and isinstance(value, list):
        return not default or all(_same_kind(item, default[0]) for item in value)
    return type(value) is type(default) or (type(default) is float and type(value) is int)


@dataclass(frozen=True)
class Run:
    name: str
    settings: dict[str, Any]

    @property
    def method(self) -> str:
        return str(self.settings["method"])

    @property
    def base_year(self) -> int:
        return int(self.settings["base_year"])

    @property
    def end_year(self) -> int:
        return int(self.settings["end_year"])

    @property
    def years(self) -> range:
        """The years after the base year."""
        return range(self.base_year + 1, self.end_year + 1)


def methods(resources: Resources) -> list[str]:
    """A method is a folder of `sql/` whose models end in one named `population`."""
    return [
        path.parent.name
        for path in resources.find("sql/*/population.sql").values()
        if path.parent.name != "base"
    ]


def declared_settings(resources: Resources, method: str) -> dict[str, Setting]:
    paths = [root / "sql" / folder / "settings.toml" for root in resources.roots for folder in ("", method)]
    return {
        key: validated(Setting, entry, path, key)
        for path in paths
        if path.is_file()
        for key, entry in read_toml(path).items()
    }


def resolve_run(project: Project, name: str, changes: dict[str, Any] | None = None) -> Run:
    runs, changes = project.config.runs, changes or {}
    if name not in runs:
        raise EthsqlError(f"{project.file}: there is no run '{name}'.{did_you_mean(name, runs)}")
    given = runs[name] | changes
    within = f"runs.{name}"

    known_methods = methods(project.resources)
    method = given.get("method")
    if method not in known_methods:
        raise EthsqlError(f"{project.file}, {within}: method should be one of {', '.join(known_methods)}.")
    declared = declared_settings(project.resources, str(method))
    for key, value in given.items():
        place = "--set" if key in changes else f"{project.file}, {within}"
        if key not in declared and key not in Scope.model_fields:
            raise EthsqlError(
                f"{place}: unknown key '{key}'.{did_you_mean(key, [*declared, *Scope.model_fields])}"
            )
        if key in declared and (fault := declared[key].fault(value)):
            raise EthsqlError(f"{place}: {key} {fault}")

    scope = validated(Scope, {key: given[key] for key in given if key not in declared}, project.file, within)
    return Run(
        name, scope.model_dump() | {key: given.get(key, entry.default) for key, entry in declared.items()}
    )


def parse_value(text: str) -> Any:
    """The value in `--set KEY=VALUE`: as in TOML, but text needs no quotes."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text
