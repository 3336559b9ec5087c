"""`ethsql export`, and the options that `report` shares with it."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ethsql.cli.options import options
from ethsql.cli.output import FORMATS, require_suffix, say, say_written

Years = Annotated[
    str | None, typer.Option("--years", metavar="YEARS", help="Such as 2021, 2011-2015 or 2011,2021.")
]
Areas = Annotated[
    list[str] | None,
    typer.Option("--areas", metavar="PLACE", help="Only what lies in these places, by code or name."),
]
Geographies = Annotated[
    list[str] | None,
    typer.Option("--geography", metavar="NAME", help="area, county, region, country, all, or your own."),
]
Classification = Annotated[
    str | None, typer.Option("--classification", metavar="NAME", help="Regroup, such as to broad or 2001.")
]
AgeBands = Annotated[
    str | None,
    typer.Option(
        "--ages",
        metavar="BANDS",
        help="single, broad, all, a width such as 5, or first ages such as 0,16,65.",
    ),
]


class Preset(StrEnum):
    RELEASE = "release"
    SINGLE_YEAR = "single-year"
    TIDY = "tidy"


def export(
    context: typer.Context,
    names: Annotated[
        list[str], typer.Argument(metavar="NAME...", help="A stored run, or several to set side by side.")
    ],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="A .xlsx, .csv or .parquet.")
    ],
    preset: Annotated[
        Preset | None,
        typer.Option(help="A workbook's tables: EE1 to EE6 (the default), by age, or for a pivot table."),
    ] = None,
    years: Years = None,
    areas: Areas = None,
    geography: Geographies = None,
    classification: Classification = None,
    ages: AgeBands = None,
    no_sex: Annotated[bool, typer.Option("--no-sex", help="Add females and males together.")] = False,
    round_to: Annotated[
        int | None, typer.Option("--round", metavar="N", min=0, help="To the nearest N; 0 leaves decimals.")
    ] = None,
    components: Annotated[
        bool, typer.Option("--components", help="Tidy components of change, instead of the population.")
    ] = False,
) -> None:
    """Write runs as a release workbook, CSV or Parquet."""
    require_suffix(output, FORMATS)
    from ethsql.publish.about import notices_of
    from ethsql.publish.export import export_runs
    from ethsql.publish.extract import Choices, extracts

    choices = Choices(years, areas or (), geography or (), classification, ages, not no_sex, round_to)
    with extracts(options(context).project, names, choices) as runs:
        for notice in notices_of(runs):
            say(notice)
        for advice in export_runs(runs, output, preset, components=components):
            say(advice)
    say_written(output)
