"""Puts the figures, styles and scripts into one page that asks nothing of the network."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import vl_convert
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ethsql.errors import EthsqlError, listing
from ethsql.files import replacing
from ethsql.progress import watched
from ethsql.publish import about
from ethsql.publish.extract import Extract
from ethsql.publish.fewer_years import of_a_size_to_open
from ethsql.publish.report.account import account, captions, in_brief
from ethsql.publish.report.figures import run_figures
from ethsql.publish.report.maps import draw_map
from ethsql.publish.report.packing import deflated
from ethsql.publish.wording import BASELINES, NOT_OFFICIAL, SYNTHETIC, year_spans


def write_report(path: Path, runs: Sequence[Extract], map_file: Path | None = None) -> list[str]:
    """Gives the warnings that its writer should see."""
    runs, advice = of_a_size_to_open(runs)
    project = runs[0].project
    settings = project.config.publish
    map_file = map_file or (project.folder / settings.map if settings.map else None)
    notices = about.notices_of(runs)
    brief = list(map(in_brief, notices))
    maps = _maps(runs, map_file)
    distinct_maps = [drawn for number, drawn in enumerate(maps) if drawn not in maps[:number]]
    figures: list[object] = []
    with watched(path.name) as progress:
        for run, drawn in zip(runs, maps, strict=True):
            progress(run.name, len(figures), len(runs))
            figures.append(run_figures(run) | captions(run, runs) | {"map": distinct_maps.index(drawn)})
    label = SYNTHETIC * any(run.stored.synthetic for run in runs)

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "assets"), autoescape=True, undefined=StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    page = environment.get_template("page.html").render(
        title=runs[0].title,
        label=label,
        years=year_spans((year for run in runs for year in run.years), runs[0].year_prefix),
        settings=settings,
        notices=brief,
        estimates={"run": "These figures", **BASELINES},
        caveat=NOT_OFFICIAL,
        runs=[account(run, runs) for run in runs],
        figures={
            "title": runs[0].title,
            "label": label,
            "notices": brief,
            "runs": figures,
            "maps": distinct_maps,
            "library": _chart_library(),
        },
    )
    with replacing(path) as draft:
        draft.write_text(page, encoding="utf-8", newline="\n")
    gaps = [
        f"has no shape for {listing(each['missing'])}. The page says so."
        for each in distinct_maps
        if each["missing"]
    ]
    if map_file and all(len(run.places.areas) == 1 for run in runs):
        gaps.append("is not used, since a report of one area has no map.")
    return notices + advice + [f"{map_file or 'The map'} {gap}" for gap in gaps]


def _maps(runs: Sequence[Extract], file: Path | None) -> list[dict[str, Any]]:
    """A file of districts need not also suit the neighbourhoods that are shown with them, or the reverse."""
    drawn, faults = [], []
    for run in runs:
        try:
            drawn.append(draw_map(run, file))
        except EthsqlError as fault:
            faults.append(fault)
            drawn.append(draw_map(run, None))
    if len(faults) == len(runs):
        raise faults[0]
    return drawn


@cache
def _chart_library() -> str:
    """Vega, Vega-Lite and Vega-Embed, which vl-convert carries within it."""
    return deflated(vl_convert.javascript_bundle().encode())  # type: ignore[call-arg]
