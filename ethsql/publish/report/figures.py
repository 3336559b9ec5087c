"""A run's figures for the page, summed in the warehouse and packed small."""

import base64
import hashlib
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ethsql.publish.axes import Axis, Member, member, rounded
from ethsql.publish.extract import Extract
from ethsql.publish.limits import QUANTILES, Limits
from ethsql.publish.places import AREA, WHOLE

# Totals are cut, not rounded, to thousandths. Shares of small groups then hold, and the page's rounding to a
# whole person is the only one.
_TOTALS_SCALE = 1000


def run_figures(extract: Extract) -> dict[str, Any]:
    """Each array runs over place, group, any axes of its own, and year."""
    places = extract.places.members
    area_numbers = {area.code: number for number, area in enumerate(places) if area.kind == AREA}
    groups = _groups(extract)
    sexes = extract.sexes or [extract.persons]
    bands = [band for band in extract.ages.bands(extract.choices.ages or "5") if band.code]
    outer: dict[str, Axis] = {"area": places, "ethnic_group": groups}
    years: dict[str, Axis] = {"year": extract.year_axis}
    by_age = outer | {"sex": sexes, "age": bands} | years
    by_component = outer | {"component": extract.components} | years
    thousandths = f"floor(round(persons * {_TOTALS_SCALE}, 3))"
    return {
        "name": extract.name,
        "years": extract.years,
        "yearPrefix": extract.year_prefix,
        "whose": extract.whose,
        "projected": sorted(extract.projected),
        "componentYears": extract.component_years,
        "whole": places.index(extract.places.whole),
        "places": [
            {
                "key": _key(place),
                "code": place.code,
                "name": place.name,
                "level": extract.places.level(place),
                "areas": sorted(area_numbers[str(part)] for part in place.parts),
            }
            for place in places
        ],
        "groups": [
            {"key": f"{each.kind}:{each.code}", "name": each.name, "kind": each.kind} for each in groups
        ],
        "classification": extract.classification,
        "sexes": [sex.name for sex in sexes],
        "bands": [band.name for band in bands],
        "components": [component.name for component in extract.components],
        "totals": _packed(extract, extract.population(**outer, **years), outer | years, thousandths)
        | {"scale": _TOTALS_SCALE},
        "limits": _limits(extract, extract.limits, outer, years) if extract.limits else None,
        "byAge": _packed(extract, extract.population(**by_age), by_age) if bands else None,
        "flows": _packed(extract, extract.flows(**by_component), by_component)
        if extract.components
        else None,
    }


def _groups(extract: Extract) -> list[Member]:
    """Everyone, the groups, and the broad groups if those say anything new."""
    broad = extract.broad_groups if 1 < len(extract.broad_groups) < len(extract.groups) else []
    return [
        extract.all_groups,
        *extract.groups,
        *(replace(each, name=f"{each.name} (all)") for each in broad),
    ]


def _limits(
    extract: Extract, limits: Limits, outer: dict[str, Axis], years: dict[str, Axis]
) -> dict[str, Any]:
    quantiles = [member(name, name, []) for name in QUANTILES]
    cells = f"""
        select *, unnest([{", ".join(QUANTILES)}]) as persons, unnest(range({len(quantiles)})) as quantile
        from ({limits.of(outer | years)})
    """
    return _packed(extract, cells, outer | {"quantile": quantiles} | years)


def _key(place: Member) -> str:
    """Alike in two runs only if the place is the same. "All areas" may not be."""
    if place.kind != WHOLE:
        return f"{place.kind}:{place.code}"
    return f"all:{hashlib.sha256(repr(sorted(map(str, place.parts))).encode()).hexdigest()[:6]}"


def _packed(extract: Extract, cells: str, axes: Mapping[str, Axis], figure: str = "") -> dict[str, Any]:
    """Changes on the year before, with the sign in the lowest bit, a byte of each at a time, deflated."""
    selected = f"select {', '.join(axes)}, {figure or rounded('persons', 1)}::bigint as figure from ({cells})"
    found = extract.connection.execute(selected).fetchnumpy()
    array = np.zeros([len(axis) for axis in axes.values()], dtype=np.int64)
    array[tuple(np.asarray(found[name]) for name in axes)] = found["figure"]
    steps = np.diff(array, prepend=0).ravel()
    unsigned = ((steps << 1) ^ (steps >> 63)).astype("<u8")
    width = max(1, (int(unsigned.max()).bit_length() + 7) // 8)
    planes = unsigned.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()
    return {"shape": array.shape, "scale": 1, "bytes": base64.b64encode(zlib.compress(planes)).decode()}
