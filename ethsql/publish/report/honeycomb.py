"""A hexagon for each small area, as near as can be to where it lies."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import count

import numpy as np

from ethsql.hexjson import ROW_HEIGHT
from ethsql.publish.report.shapes import Point, Shapes, hexagon

Cell = tuple[int, int]
"""Half-widths east and rows north. The two add up to an even number."""
# Two rings of hexagons.
_NEAR = 18
_SAMPLED = 200


def honeycomb(points: dict[str, Point]) -> Shapes:
    """Points that are the centres of a hex map stay, and the rest take the nearest free places."""
    codes = sorted(points)
    at = np.array([points[code] for code in codes]) * [2, 1 / ROW_HEIGHT]
    steps = np.round(at, 3)
    is_centre = (steps == np.round(steps)).all(axis=1)
    if len({tuple(each) for each in steps[is_centre]}) > 0.8 * len(codes) and _spacing(points) < 2:
        # A map may shift its odd rows or its even ones.
        [(shift, _)] = Counter(steps[is_centre].sum(axis=1) % 2).most_common(1)
        at, order = at - [shift, 0], np.argsort(~is_centre, kind="stable")
    else:
        at = (at - np.median(at, axis=0)) / _spacing(points)
        order = np.argsort(np.hypot(at[:, 0] / 2, at[:, 1] * ROW_HEIGHT), kind="stable")
    taken: dict[Cell, str] = {}
    for index in order:
        taken[next(cell for cell in _cells_around(*at[index]) if cell not in taken)] = codes[index]
    return {code: [hexagon(east / 2, north * ROW_HEIGHT)] for (east, north), code in taken.items()}


def _spacing(points: dict[str, Point]) -> float:
    """How far apart the points would be if they were spread evenly, at their usual density."""
    every = np.array(sorted(points.values()))
    near = min(_NEAR, len(every) - 1)
    sample = every[:: math.ceil(len(every) / _SAMPLED)]
    reach = float(np.median([np.partition(np.hypot(*(every - point).T), near)[near] for point in sample]))
    return reach / (1.15 * math.sqrt(near * ROW_HEIGHT / math.pi)) if reach else 1


def _cells_around(east: float, north: float) -> Iterator[Cell]:
    """The nearest first, in ever wider squares."""
    for reach in (2**power for power in count()):
        rows = range(round(north) - reach, round(north) + reach + 1)
        columns = range(round(east) - 2 * reach, round(east) + 2 * reach + 1)
        distances = {
            (column, row): math.hypot((column - east) / 2, (row - north) * ROW_HEIGHT)
            for row in rows
            for column in columns
            if (column + row) % 2 == 0
        }
        yield from sorted(
            (cell for cell in distances if distances[cell] <= 0.8 * reach), key=distances.__getitem__
        )
