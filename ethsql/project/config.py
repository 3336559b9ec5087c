"""The project file, `ethsql.toml`."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any

from pydantic import AfterValidator, Field, model_validator

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.catalogue import Catalogue, project_catalogue
from ethsql.project.declarations import Loaders, Mapping
from ethsql.project.intervals import Intervals
from ethsql.project.publishing import Publishing
from ethsql.project.resources import Resources
from ethsql.project.validation import Declaration, validated
from ethsql.text import read_toml

PROJECT_FILE = "ethsql.toml"


# Keys that say where a file comes from. They do not change how it is read.
CREDITS = {
    "publisher",
    "published_as",
    "extract",
    "url",
    "page",
    "choose",
    "optional",
    "alternatives",
    "also_for",
}
_INHERITED = ("publisher", "published_as", "year", "years")


def _web_address(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/]+.*", text := text.strip(), re.IGNORECASE):
        raise ValueError(f"'{text}' should be a web address, starting with https:// or http://.")
    return text


Address = Annotated[str, AfterValidator(_web_address)]


class InputFile(Mapping):
    """One file. With `values` it is its own mapping; otherwise its keys adjust a layout."""

    file: str
    publisher: str = ""
    published_as: str = ""
    extract: bool = False
    url: Address = ""
    page: Address = ""
    choose: str = ""
    layout: str | None = None
    year: int | None = None
    years: list[int] = []
    census: int | None = Field(default=None, ge=1801, le=2200)

    @model_validator(mode="after")
    def _downloads_to_the_data_folder(self) -> "InputFile":
        # Windows's rules know both kinds of separator and of root.
        name = PureWindowsPath(self.file)
        if self.url and (name.anchor or ".." in name.parts or not name.suffix):
            raise ValueError(
                "a file with a url needs a name within the data folder, such as census/TS021.csv."
            )
        return self


class InputEntry(InputFile):
    """An entry under `[[inputs.TABLE]]`: a file, and any others that may stand in for it."""

    optional: bool = False
    alternatives: list[InputFile] = []
    also_for: list[str] = []

    @property
    def options(self) -> list[InputFile]:
        """In order of preference."""
        given = {key: getattr(self, key) for key in _INHERITED if key in self.model_fields_set}
        return [
            self,
            *(
                each.model_copy(update={key: given[key] for key in given.keys() - each.model_fields_set})
                for each in self.alternatives
            ),
        ]


class About(Declaration):
    title: str = ""
    synthetic: bool = False
    memory_limit: str = Field(default="1.5GB", pattern=r"^\d+(\.\d+)? ?[MG]i?B$")
    cache_limit: str = Field(default="2GB", pattern=r"^\d+(\.\d+)? ?[MG]i?B$")


class Config(Declaration):
    project: About = About()
    publish: Publishing = Publishing()
    intervals: Intervals = Intervals()
    inputs: dict[str, list[InputEntry]] = {}
    # A run's keys depend on its method, so project.settings checks them.
    runs: dict[str, dict[str, Any]] = {}

    @model_validator(mode="after")
    def _share_entries(self) -> "Config":
        """An entry serves the tables in its `also_for` too, before any of their own."""
        shared: dict[str, list[InputEntry]] = {}
        for entry in (entry for entries in self.inputs.values() for entry in entries):
            for table in entry.also_for:
                shared.setdefault(table, []).append(entry.model_copy(update={"also_for": []}))
        self.inputs.update({table: entries + self.inputs.get(table, []) for table, entries in shared.items()})
        return self


@dataclass(frozen=True)
class Project:
    folder: Path
    config: Config

    @classmethod
    def open(cls, folder: Path) -> "Project":
        path = require_project(folder)
        project = cls(folder, validated(Config, read_toml(path), path))
        project._check_inputs()
        return project

    @property
    def file(self) -> Path:
        return self.folder / PROJECT_FILE

    @property
    def resources(self) -> Resources:
        return Resources(self.folder)

    @cached_property
    def catalogue(self) -> Catalogue:
        return project_catalogue(self.folder)

    @cached_property
    def loaders(self) -> Loaders:
        return Loaders.find(self.resources)

    def files_for(self, table: str) -> list[InputFile]:
        """Every file that the project names for the table, whether it is used or not."""
        return [file for entry in self.config.inputs.get(table, []) for file in entry.options]

    def _check_inputs(self) -> None:
        for table, entries in self.config.inputs.items():
            place = f"{self.file}, inputs.{table}"
            try:
                self.loaders.table(table)
            except EthsqlError as error:
                raise EthsqlError(f"{place}: {error}") from error
            names = [entry.file for entry in entries if not entry.alternatives]
            layouts = [name for name, layout in self.loaders.layouts.items() if table in layout.tables]
            for entry in self.files_for(table):
                if names.count(entry.file) > 1:
                    raise EthsqlError(f"{place}: {entry.file} is listed twice.")
                if entry.census and not self.loaders.tables[table].rests_on_census:
                    raise EthsqlError(f"{place}: {entry.file} gives census, which this table has no use for.")
                if entry.layout and entry.layout not in layouts:
                    hint = did_you_mean(entry.layout, layouts)
                    raise EthsqlError(f"{place}: this table has no layout '{entry.layout}'.{hint}")


def require_project(folder: Path) -> Path:
    path = folder / PROJECT_FILE
    if not path.is_file():
        raise EthsqlError(
            f"{path}: there is no project file here. Name the project's folder with -C,"
            " or start a project with `ethsql init DIR`."
        )
    return path
