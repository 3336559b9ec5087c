"""Reads the censuses that serve only for scoring. They never enter `input.*`, so no run can use them."""

from dataclasses import dataclass
from pathlib import Path

from ethsql.errors import EthsqlError
from ethsql.project.config import InputFile, Project
from ethsql.project.validation import Declaration, validated
from ethsql.read.reader import Reading, read_file
from ethsql.read.vocabulary import reference_dimensions
from ethsql.text import read_toml

BACKTEST_FILE = "backtest.toml"


class _Listed(Declaration):
    later: InputFile | None = None
    earlier: InputFile | None = None
    ages: InputFile | None = None
    later_small_areas: InputFile | None = None


@dataclass(frozen=True)
class Census:
    role: str
    file: str
    reading: Reading
    is_listed: bool
    """Whether it comes from backtest.toml, which serves all the project's runs."""


@dataclass(frozen=True)
class Censuses:
    found: list[Census]
    missing: dict[str, str]
    """For each role whose file is named but absent, what to download."""
    of_small_areas: bool = False


def read_censuses(
    project: Project,
    data: Path,
    given: dict[str, Path | None],
    year: int | None,
    of_small_areas: bool = False,
) -> Censuses:
    """A file in `given` replaces the one of its role in backtest.toml. `year` dates a later one there."""
    path = project.folder / BACKTEST_FILE
    listed = validated(_Listed, read_toml(path), path) if path.is_file() else _Listed()
    found, missing = [], {}
    table, entries = "census_ethnic", {"later": listed.later, "earlier": listed.earlier, "ages": listed.ages}
    if of_small_areas:
        table, entries = "small_area_census", {"later": listed.later_small_areas}
    for role in (role for role in given if given[role] and role not in entries):
        raise EthsqlError(f"--{role} serves runs of districts. Small areas are scored by --census alone.")
    for role, entry in entries.items():
        if file := given.get(role):
            # A file in a layout of its own keeps the mapping that the project gives it.
            known = [*filter(None, [entry]), *project.files_for(table)]
            entry = next(
                (each for each in known if file.match(Path(each.file).name)), InputFile(file=file.name)
            )
        elif not entry:
            continue
        elif not (file := _largest_match(data, entry.file)):
            source = ", ".join(filter(None, [entry.publisher, entry.published_as]))
            published = f" ({source})" if source else ""
            missing[role] = f"{path} names {entry.file}, which is not in {data}{published}"
            continue
        if year and role != "earlier" and given.get(role):
            entry = entry.model_copy(update={"year": year})
        reading = read_file(table, file, entry, project.loaders, reference_dimensions(project.resources))
        if role == "earlier" or not year or year in reading.cells["year"].to_numpy():
            found.append(Census(role, file.name, reading, not given.get(role)))
    return Censuses(found, missing, of_small_areas)


def _largest_match(data: Path, pattern: str) -> Path | None:
    """A whole table is preferred to an extract of it."""
    if Path(pattern).is_absolute():
        data, pattern = Path(pattern).parent, Path(pattern).name
    if not pattern:
        raise EthsqlError(f"{BACKTEST_FILE}: `file` is empty.")
    for place in (pattern, Path(pattern).name, f"*/{Path(pattern).name}"):
        if files := sorted(file for file in data.glob(place) if file.is_file()):
            return max(files, key=lambda file: file.stat().st_size)
    return None
