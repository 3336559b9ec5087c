"""A run's figures for the page, summed in the warehouse."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from ethsql.publish.axes import Axis, Member, member, rounded
from ethsql.publish.extract import Extract
from ethsql.publish.places import AREA
from ethsql.publish.report import names
from ethsql.publish.report.packing import array_of, carried, packed, parts_of
from ethsql.publish.report.ranges import range_arrays
from ethsql.warehouse.disclosure import SMALLEST

# Totals are cut, not rounded, to thousandths. Shares of small groups then hold, and the page's rounding is
# the only one.
_TOTALS_SCALE = 1000
# With more, a page by five-year bands would be too large to open.
_MOST_AREAS_BY_AGE = 2000


def run_figures(extract: Extract) -> dict[str, Any]:
    """Each array runs over place, group, any axes of its own, and year."""
    uncut = _uncut(extract)
    outside = _outside(extract, uncut)
    groups, stages = names.group_axis(extract), names.stage_axis(extract)
    sexes = extract.sexes or [extract.persons]
    bands = [band for band in extract.ages.bands(extract.choices.ages or "5") if band.code]
    if stages and not extract.choices.ages and len(extract.places.areas) > _MOST_AREAS_BY_AGE:
        bands = list(stages)
    periods = _periods(extract)
    outer: dict[str, Axis] = {"area": [*extract.places.members, *outside], "ethnic_group": groups}
    years: dict[str, Axis] = {"year": extract.year_axis}
    sums = [parts_of(outer["area"], AREA), parts_of(groups, extract.classification)]

    def people(figure: str = rounded("persons", 1), scale: int = 1, **inner: Axis) -> dict[str, Any] | None:
        axes = outer | inner | years
        if not all(axes.values()):
            return None
        return packed(array_of(extract.connection, extract.population(**axes), axes, figure), scale, sums)

    def flows() -> dict[str, Any] | None:
        axes = outer | {"component": uncut.components, "year": periods}
        if not uncut.components:
            return None
        return packed(
            carried(array_of(extract.connection, extract.flows(**axes), axes, "persons")), sums=sums
        )

    return {
        "name": extract.name,
        "years": extract.years,
        "yearPrefix": extract.year_prefix,
        "whose": extract.whose,
        "projected": sorted(extract.projected),
        "explained": [int(each.code) for each in periods if each.parts.keys() <= set(uncut.component_years)],
        "whole": extract.places.members.index(extract.places.whole),
        "places": names.listed_places(extract.places, outside),
        "groups": names.listed_groups(groups),
        "classification": extract.classification,
        "sexes": [sex.name for sex in sexes],
        "bands": [band.name for band in bands],
        "stages": [stage.name for stage in stages],
        "reasons": names.listed_reasons(uncut.components),
        "gapName": f"Rounding to the nearest {SMALLEST}"
        if extract.disclosure.in_components
        else "Unexplained",
        "sums": sums,
        "arrays": {
            "totals": people(f"floor(round(persons * {_TOTALS_SCALE}, 3))", _TOTALS_SCALE),
            "byStage": people(age=stages),
            "byAge": people(sex=sexes, age=bands),
            "flows": flows(),
            **range_arrays(extract, outer, stages),
        },
    }


def _uncut(extract: Extract) -> Extract:
    """With all the run's areas, and every year between those chosen."""
    choices = extract.choices
    if not choices.areas and not choices.years:
        return extract
    span = replace(choices, areas=(), years=f"{extract.years[0]}-{extract.years[-1]}")
    return Extract(extract.connection, extract.project, extract.name, span)


def _outside(extract: Extract, uncut: Extract) -> list[Member]:
    """The regions and countries of the chosen areas, where the run has them and --areas left them out."""
    if not extract.choices.areas:
        return []
    wider = [place for place in uncut.places.members if len(place.parts) > 1]
    if extract.has_small_areas:
        # A region's ranges would take every small area in it.
        wider = [place for place in wider if place.kind == "district"]
    found = {
        (each.kind, each.code): each
        for place in extract.places.members
        for each in names.surroundings(place, wider)
    }
    return [place for place in found.values() if place not in extract.places.members]


def _periods(extract: Extract) -> list[Member]:
    """Each chosen year, holding every year since the one before, so that --years loses no change."""
    first = extract.years[0]
    return [
        member(str(year), str(year), [each for each in extract.all_years if before < each <= year])
        for before, year in pairwise([first - 1, *extract.years])
    ]
