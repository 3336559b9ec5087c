"""Adds a run of small areas, and its downloads, to the end of a project file."""

import re
import tomllib

from ethsql.errors import EthsqlError, listing
from ethsql.project.resources import BUILTIN
from ethsql.text import read_text

_FOLDER = BUILTIN / "examples" / "by-level"
# An entry of an input table, with the comments above it. Its alternatives stay with it.
_ENTRY = re.compile(r"(?<=\n\n)(?=(?:#.*\n)*\[\[inputs\.\w+\]\])")


def with_level(project_file: str, level: str) -> str:
    """What the file already has is kept word for word, and is not added again."""
    levels = sorted(path.stem for path in _FOLDER.glob("*.toml"))
    if (level := level.strip().lower()) not in levels:
        raise EthsqlError(f"--by: '{level}' should be one of {listing(levels)}.")
    project = tomllib.loads(project_file)
    runs, listed = project.get("runs", {}), project.get("inputs", {})
    if level in runs:
        return project_file
    run, *entries = _ENTRY.split(read_text(_FOLDER / f"{level}.toml"))
    wanted = tomllib.loads(run)["runs"][level]
    parent = runs.get(wanted["parent_run"], {})
    if parent.get("base_year") != wanted["base_year"]:
        raise EthsqlError(
            f"--by divides a run '{wanted['parent_run']}' that starts in {wanted['base_year']}, and this"
            " project has none. For 2011, start from --example neighbourhoods-2011."
        )
    end_year = parent.get("end_year", wanted["end_year"])
    run = run.replace(f"end_year = {wanted['end_year']}", f"end_year = {end_year}")

    def is_new(entry: str) -> bool:
        [(table, [own])] = tomllib.loads(entry)["inputs"].items()
        return all(each.get("file") != own["file"] for each in listed.get(table, []))

    return "".join([project_file.rstrip("\n"), "\n\n", run, *filter(is_new, entries)]).rstrip("\n") + "\n"
