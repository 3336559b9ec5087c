"""The places, groups, ages and reasons for change of a run, as the page lists them."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ethsql.publish.axes import Member, total_of
from ethsql.publish.extract import Extract
from ethsql.publish.groups import BROAD
from ethsql.publish.places import AREA, WHOLE, Places

_REST = "rest"
_COMPARED_WITH = ("district", "region", "country")
_STAGES = ("Children", "Working age", "Older people")
_PLAINLY = {
    "internal": "Moves within the country",
    "international": "Moves to and from abroad",
    "cohort_change": "Births, deaths and moves",
    "local_spread": "Spread within the district",
    "constraint_adjustment": "Matching the official total",
}


def surroundings(place: Member, places: Sequence[Member]) -> list[Member]:
    """The smallest place of each official kind that holds this one and more, from the nearest outwards."""
    holding = [
        each for each in places if each.kind in _COMPARED_WITH and place.parts.keys() < each.parts.keys()
    ]
    smallest = {each.kind: each for each in sorted(holding, key=lambda each: -len(each.parts))}
    # Wales is both a region and a country, and is compared once.
    distinct = {len(smallest[kind].parts): smallest[kind] for kind in _COMPARED_WITH if kind in smallest}
    return [distinct[size] for size in sorted(distinct)]


def listed_places(chosen: Places, outside: Sequence[Member]) -> list[dict[str, Any]]:
    """Those `outside` the choice come last, and serve only for comparison."""
    places = [*chosen.members, *outside]
    numbers = {(place.kind, place.code): number for number, place in enumerate(places)}
    official = [place for place in places if place.kind in _COMPARED_WITH]
    return [
        {
            "key": _key(place),
            "code": place.code,
            "name": place.name,
            "label": label,
            "level": chosen.level(place),
            "outside": number >= len(chosen.members),
            "areas": sorted(numbers[AREA, str(part)] for part in place.parts if (AREA, part) in numbers),
            "within": [numbers[each.kind, each.code] for each in surroundings(place, official)],
        }
        for number, (place, label) in enumerate(zip(places, _labels(places, chosen), strict=True))
    ]


def _labels(places: Sequence[Member], chosen: Places) -> list[str]:
    """Names, with the level of any that are shared, and the code of any that are shared still."""
    labels = [place.name for place in places]
    for marks in ([chosen.level(place).lower() for place in places], [place.code for place in places]):
        times = Counter(labels)
        labels = [
            f"{place.name} ({mark})" if times[label] > 1 else label
            for place, label, mark in zip(places, labels, marks, strict=True)
        ]
    return labels


def _key(place: Member) -> str:
    """Alike in two runs only if the place is the same. "All areas" may not be."""
    if place.kind != WHOLE:
        return f"{place.kind}:{place.code}"
    return f"all:{hashlib.sha256(repr(sorted(map(str, place.parts))).encode()).hexdigest()[:6]}"


def group_axis(extract: Extract) -> list[Member]:
    """Everyone, the groups, the broad groups if those say anything new, and all but the first group."""
    first, *others = extract.groups
    broad = extract.broad_groups if 1 < len(extract.broad_groups) < len(extract.groups) else []
    rest = replace(total_of(others, f"All except {first.name}"), code=first.code, kind=_REST)
    return [
        extract.all_groups,
        *extract.groups,
        *(replace(each, name=f"{each.name} (all)") for each in broad),
        *[rest] * (len(others) > 1),
    ]


def listed_groups(groups: Sequence[Member]) -> list[dict[str, str]]:
    def phrase(group: Member) -> str:
        """To follow "people in"."""
        if group.kind == _REST:
            return f"groups other than {groups[1].name}"
        if group.kind == BROAD:
            return f"the {group.name.removesuffix(' (all)')} groups"
        return f"“{group.name}”" if "group" in group.name.lower() else f"the {group.name} group"

    return [
        {"key": f"{group.kind}:{group.code}", "name": group.name, "kind": group.kind, "phrase": phrase(group)}
        for group in groups
    ]


def stage_axis(extract: Extract) -> list[Member]:
    """Children, working age and the old, as nearly as the run's bands allow."""
    bands = [band for band in extract.ages.bands("broad") if band.code]
    if len(bands) == len(_STAGES):
        return [
            replace(band, name=f"{name} ({band.name})") for name, band in zip(_STAGES, bands, strict=True)
        ]
    return [replace(band, name=f"People aged {band.name}") for band in bands] * (len(bands) > 1)


def listed_reasons(components: Sequence[Member]) -> list[dict[str, Any]]:
    """A stream's arrivals and departures make one reason, as a reader thinks of them."""
    numbers = {component.code: number for number, component in enumerate(components)}
    reasons = []
    for number, component in enumerate(components):
        stream, _, direction = component.code.rpartition("_")
        pair = [numbers.get(f"{stream}_in"), numbers.get(f"{stream}_out")]
        if direction not in ("in", "out") or None in pair:
            reasons.append({"name": _PLAINLY.get(component.code, component.name), "components": [number]})
        elif direction == "in":
            reasons.append(
                {"name": _PLAINLY.get(stream, component.name.removesuffix(" in")), "components": pair}
            )
    return reasons
