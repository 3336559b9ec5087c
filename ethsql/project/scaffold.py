"""Writes a new project, without ever replacing a user's work."""

import re
from pathlib import Path

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.config import PROJECT_FILE
from ethsql.project.resources import BUILTIN
from ethsql.text import read_text

BLANK = "blank"
_BUILDS_ON = re.compile(r"^# builds on: (.+)\n", re.MULTILINE)
# With the comments above it.
_FIRST_RUN = re.compile(r"^(?=(?:#.*\n)*\[runs\.)", re.MULTILINE)


def examples() -> list[str]:
    return sorted(path.parent.name for path in BUILTIN.glob(f"examples/*/{PROJECT_FILE}"))


def example_files(example: str) -> dict[str, str]:
    """An example that builds on another has its files too, and adds to the end of any that both have."""
    known = examples()
    if example not in known:
        raise EthsqlError(
            f"there is no example '{example}'.{did_you_mean(example, known)}"
            f" The examples are {', '.join(known)}."
        )
    source = BUILTIN / "examples" / example
    files = {
        path.relative_to(source).as_posix(): read_text(path) for path in source.rglob("*") if path.is_file()
    }
    if not (other := _BUILDS_ON.search(files[PROJECT_FILE])):
        return files
    opening, own_runs = _FIRST_RUN.split(_BUILDS_ON.sub("", files[PROJECT_FILE]), maxsplit=1)
    inherited = example_files(other[1])
    _, runs = _FIRST_RUN.split(inherited[PROJECT_FILE], maxsplit=1)
    joined = {name: f"{inherited[name]}\n{files[name]}" for name in files.keys() & inherited.keys()}
    return inherited | files | joined | {PROJECT_FILE: f"{opening}{runs}\n{own_runs}"}


def write_files(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        if (folder / name).exists() and read_text(folder / name) != text:
            raise EthsqlError(f"{folder / name} already exists and would be replaced. Choose another folder.")
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
