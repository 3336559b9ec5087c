"""The models that a project can see, as their files describe them. Nothing is rendered."""

import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.project.resources import Resources
from ethsql.text import read_text

_ENTRY = re.compile(r"([a-z_]+):(.*)")


@dataclass(frozen=True)
class Entry:
    name: str
    path: Path
    purpose: str
    grain: str
    source: str


def model_files(resources: Resources) -> dict[str, Path]:
    return {f"{path.parent.name}.{path.stem}": path for path in resources.find("sql/*/*.sql").values()}


def file_of(model: str) -> str:
    return f"sql/{model.replace('.', '/')}.sql"


def describe_model(name: str, path: Path) -> Entry:
    """Unlike the runner's reading of a header, this one takes a model that is broken or half written."""
    text = re.sub(r"(?s)\{%.*?%\}|\{#.*?#\}", "", read_text(path))
    lines = takewhile(lambda line: line.startswith("--"), filter(None, map(str.strip, text.splitlines())))
    parts: dict[str, str] = {}
    key = "purpose"
    for line in lines:
        text = line[2:].strip()
        if entry := _ENTRY.fullmatch(text):
            key, text = entry[1], entry[2].strip()
        elif not line.startswith("--  "):
            key = "purpose"
        parts[key] = f"{parts.get(key, '')} {text}".strip()
    return Entry(name, path, *(parts.get(key, "") for key in ("purpose", "grain", "source")))


def model_named(written: str, known: list[str]) -> str:
    """Takes `ons.births`, `sql/ons/births.sql`, or `births` if only one folder has that."""
    name = ".".join(re.split(r"[./\\]", written.removesuffix(".sql").lower())[-2:])
    if name in known:
        return name
    same = [other for other in known if other.partition(".")[2] == name]
    if len(same) == 1:
        return same[0]
    if same:
        raise EthsqlError(f"'{written}' could be any of {listing(same)}. Give the folder too.")
    raise EthsqlError(
        f"there is no model '{written}'.{did_you_mean(name, known)} `ethsql models` lists them."
    )
