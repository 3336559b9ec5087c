"""A project's copies of built-in files, and whether the built-in ones have moved on since."""

from difflib import unified_diff
from pathlib import Path

from ethsql.files import replacing
from ethsql.project.resources import BUILTIN
from ethsql.text import read_text

# The built-in text as it was when the project's copy was made.
_ORIGINALS = Path(".ethsql") / "originals"


def copy_in(folder: Path, file: str) -> None:
    _write(folder / file, read_text(BUILTIN / file))
    accept_built_in(folder, file)


def accept_built_in(folder: Path, file: str) -> None:
    _write(folder / _ORIGINALS / file, read_text(BUILTIN / file))


def remember_originals(folder: Path) -> None:
    """A file that was copied by hand is taken to start from the built-in one of today."""
    for file in overridden(folder):
        if not (folder / _ORIGINALS / file).is_file():
            accept_built_in(folder, file)


def overridden(folder: Path) -> list[str]:
    return [file for file in _own_files(folder) if (BUILTIN / file).is_file()]


def built_in_change(folder: Path, file: str) -> str:
    """How the built-in file has changed since it was copied, as a diff. Empty if it has not."""
    original = folder / _ORIGINALS / file
    if not original.is_file():
        return ""
    now = read_text(BUILTIN / file) if (BUILTIN / file).is_file() else ""
    return difference(read_text(original), now, "built in, when you copied it", "built in, now")


def upgrade_notices(folder: Path) -> list[str]:
    return [
        f"The built-in {file} has changed since you copied it, and yours is still used."
        f" `ethsql edit {file}` shows how."
        if (BUILTIN / file).is_file()
        else f"There is no longer a built-in {file}, so yours overrides nothing."
        for file in _own_files(folder)
        if built_in_change(folder, file)
    ]


def difference(old: str, new: str, old_name: str, new_name: str) -> str:
    return "\n".join(unified_diff(old.splitlines(), new.splitlines(), old_name, new_name, lineterm="", n=2))


def _own_files(folder: Path) -> list[str]:
    paths = [*folder.glob("sql/*/*.sql"), *folder.glob("macros/*.sql")]
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _write(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
