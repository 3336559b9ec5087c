"""`ethsql init`."""

from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.options import command_for
from ethsql.cli.output import counted, say


def init(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The new project's folder.")],
    example: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The example to start from, such as england-wales-2011."),
    ] = None,
    area: Annotated[
        str | None, typer.Option(metavar="NAME", help="Project this area alone, by its name or code.")
    ] = None,
    by: Annotated[
        str | None,
        typer.Option(
            metavar="LEVEL", help="Add a run of small areas: msoa, ward or lsoa. DIR may be a project."
        ),
    ] = None,
) -> None:
    """Start a project with a commented project file."""
    from ethsql.errors import EthsqlError
    from ethsql.files import replacing
    from ethsql.project.config import PROJECT_FILE, Project
    from ethsql.project.levels import with_level
    from ethsql.project.locate import absent_entries, where_to_get
    from ethsql.project.scaffold import BLANK, example_files, write_files
    from ethsql.text import read_text
    from ethsql.warehouse.district import DEFAULT_EXAMPLE, find_district, narrowed

    district = find_district(area) if area else None
    if by and not example and (folder / PROJECT_FILE).is_file():
        runs = Project.open(folder).config.runs.values()
        if district and all(run.get("areas") != [district.code] for run in runs):
            raise EthsqlError(
                f"{folder} is a project already, and not of {district.name}. Choose another folder."
            )
        text = with_level(read_text(folder / PROJECT_FILE), by)
        with replacing(folder / PROJECT_FILE) as draft:
            draft.write_text(text, encoding="utf-8", newline="\n")
    else:
        files = example_files(example or (DEFAULT_EXAMPLE if area or by else BLANK))
        if district:
            files[PROJECT_FILE] = narrowed(files[PROJECT_FILE], district)
        if by:
            files[PROJECT_FILE] = with_level(files[PROJECT_FILE], by)
        write_files(folder, files)
    (folder / "data").mkdir(exist_ok=True)

    project = Project.open(folder)
    fetched = {each.file for table in project.config.inputs for each in project.files_for(table) if each.url}
    by_hand = {
        entry.file: where_to_get(project, table, entry) + ["Runs can do without it."] * entry.optional
        for table, entry in absent_entries(project, folder / "data")
        if fetched.isdisjoint(each.file for each in entry.options)
    }
    say(f"Wrote {project.file}." + f" Put these files in {folder / 'data'}:" * bool(by_hand))
    for file, lines in by_hand.items():
        say("\n      ".join([f"  {file}", *lines]))
    command = command_for(folder)
    if fetched:
        say(f"To download {counted(len(fetched), 'more file' if by_hand else 'file')}: {command} fetch")
    say(f"Then: {command} run")
