"""Writes a new project, without ever replacing a user's work."""

from pathlib import Path

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.resources import BUILTIN
from ethsql.text import read_text

BLANK = "blank"


def examples() -> list[str]:
    return sorted(path.name for path in (BUILTIN / "examples").iterdir() if path.is_dir())


def example_files(example: str) -> dict[str, str]:
    known = examples()
    if example not in known:
        raise EthsqlError(
            f"there is no example '{example}'.{did_you_mean(example, known)}"
            f" The examples are {', '.join(known)}."
        )
    source = BUILTIN / "examples" / example
    return {
        path.relative_to(source).as_posix(): read_text(path) for path in source.rglob("*") if path.is_file()
    }


def write_files(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        if (folder / name).exists() and read_text(folder / name) != text:
            raise EthsqlError(f"{folder / name} already exists and would be replaced. Choose another folder.")
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
