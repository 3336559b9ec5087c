"""Finds a project's files in the data folder, or lists what is still to be downloaded."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from ethsql.errors import EthsqlError, listing
from ethsql.project.config import InputEntry, InputFile, Project
from ethsql.project.resources import BUILTIN
from ethsql.text import read_toml

Choice = Callable[[str, InputEntry], InputFile | None]


def locate_file(project: Project, folder: Path, name: str) -> Path | None:
    """At its own path and nowhere else, since a file of the same name may be another edition."""
    for path in (folder / name, project.folder / name):
        if path.is_file():
            return path
    beside = [(folder / name).parent]
    # The examples' sub-folders are of our choosing, and a user's downloads tend to sit in one folder.
    beside += [folder] * (name in _names_in_examples())
    return next((path for place in beside for path in _named(place, "*", name)), None)


def first_present(project: Project, folder: Path, entry: InputEntry) -> InputFile | None:
    return next((each for each in entry.options if locate_file(project, folder, each.file)), None)


def with_chosen_files(project: Project, choose: Choice) -> Project:
    """The project as if each entry named only its chosen file. One with no choice is dropped."""
    inputs = {
        table: _once_each(filter(None, (choose(table, entry) for entry in entries)))
        for table, entries in project.config.inputs.items()
    }
    # A run may name its projection by any file of the entry.
    chosen = {
        option.file: file.file
        for entry in project.config.inputs.get("population_projection", [])
        if (file := choose("population_projection", entry))
        for option in entry.options
    }
    runs = {
        name: run | ({"projection": chosen[named]} if (named := str(run.get("projection"))) in chosen else {})
        for name, run in project.config.runs.items()
    }
    found = replace(project, config=project.config.model_copy(update={"inputs": inputs, "runs": runs}))
    # These are the same, and slow to read.
    vars(found).update(loaders=project.loaders, catalogue=project.catalogue)
    return found


def locate_files(project: Project, folder: Path) -> tuple[Project, dict[tuple[str, str], Path]]:
    """The project with the files that are present, and the path of each by table and name."""
    if missing := [each for each in absent_entries(project, folder) if not each[1].optional]:
        raise EthsqlError(_missing_files(project, folder, missing))
    found = with_chosen_files(project, lambda _, entry: first_present(project, folder, entry))
    return found, {
        (table, entry.file): path
        for table, entries in found.config.inputs.items()
        for entry in entries
        if (path := locate_file(project, folder, entry.file))
    }


def absent_entries(project: Project, folder: Path) -> list[tuple[str, InputEntry]]:
    entries = ((table, entry) for table, listed in project.config.inputs.items() for entry in listed)
    return [(table, entry) for table, entry in entries if not first_present(project, folder, entry)]


def done_without(project: Project, folder: Path) -> list[str]:
    """A warning for each optional entry that has no file."""
    absent = {
        entry.file: where_to_get(project, table, entry) for table, entry in absent_entries(project, folder)
    }
    return [
        "\n    ".join([f"{file} is not in {folder}, so runs do without it.", *lines])
        for file, lines in absent.items()
    ]


def where_to_get(project: Project, table: str, file: InputFile) -> list[str]:
    """Lines that tell a person what to download by hand."""
    what = ", ".join(filter(None, [file.publisher, file.published_as]))
    visit = [f"Visit {file.page}"] * bool(file.page) + [f"Choose: {file.choose}"] * bool(file.choose)
    return [what or project.loaders.tables[table].sources, *visit]


def _missing_files(project: Project, folder: Path, missing: list[tuple[str, InputEntry]]) -> str:
    lines = []
    for table, entry in missing:
        needed = project.loaders.tables[table].required
        lines.append(
            f"  {' or '.join(each.file for each in entry.options)}, for {table}"
            + " (optional)" * (not needed)
        )
        lines += [f"      {line}" for line in where_to_get(project, table, entry)]
        if namesakes := [*_named(folder, "*", entry.file), *_named(folder, "*/*", entry.file)]:
            names = listing(path.relative_to(folder).as_posix() for path in namesakes)
            lines.append(f"      The folder has {names}. If that is the file, give that path in its entry.")
    where = f"from {folder}" if folder.is_dir() else f"because there is no folder {folder}"
    advice = "Put them there, or name their folder with --data DIR."
    if any(each.url for _, entry in missing for each in entry.options):
        advice += " `ethsql fetch` downloads those that have an address."
    if any(line.endswith("(optional)") for line in lines):
        advice += f" To do without an optional file, delete its entry from {project.file}."
    return "\n".join([f"these files are missing {where}:", *lines, advice])


def _once_each(files: Iterable[InputFile]) -> list[InputEntry]:
    """One published file may stand for several extracts, each of its own years."""
    entries: dict[str, InputEntry] = {}
    for file in files:
        keys = {key: getattr(file, key) for key in file.model_fields_set & InputFile.model_fields.keys()}
        if earlier := entries.get(file.file):
            wanted = [each.years or ([each.year] if each.year else []) for each in (earlier, file)]
            keys |= {"year": None, "years": sorted({*wanted[0], *wanted[1]}) if all(wanted) else []}
        entries[file.file] = InputEntry(**keys)
    return list(entries.values())


def _named(folder: Path, pattern: str, name: str) -> list[Path]:
    wanted = Path(name).name.lower()
    return sorted(path for path in folder.glob(pattern) if path.name.lower() == wanted and path.is_file())


@cache
def _names_in_examples() -> set[str]:
    return {
        each["file"]
        for path in BUILTIN.glob("examples/*/*.toml")
        for entries in read_toml(path).get("inputs", {}).values()
        for entry in entries
        for each in (entry, *entry.get("alternatives", []))
    }
