"""A run's map, as SVG paths on a grid of whole numbers."""

from collections import defaultdict
from itertools import groupby, pairwise
from pathlib import Path
from statistics import fmean
from typing import Any

from ethsql.errors import EthsqlError, listing
from ethsql.publish.extract import Extract
from ethsql.publish.report.honeycomb import honeycomb
from ethsql.publish.report.shapes import Point, Shapes, read_shapes
from ethsql.publish.report.tiles import tile_layout

# Finer than a printed page shows. Snapping to it drops most points of a detailed boundary, and neighbours
# lose the same ones, so no gap opens between them.
_GRID = 1500

Overlap = tuple[str, str, float, float]
"""Another small area, one of the run's, and the part of the first and of the second that they share."""


def draw_map(extract: Extract, file: Path | None) -> dict[str, Any]:
    areas = extract.places.areas
    own = {} if file else _own_positions(extract)
    shapes, labels = (
        (_shapes_in(file, extract), [])
        if file
        else (honeycomb(own), [])
        if own
        else tile_layout(extract.places)
    )
    points = [point for rings in shapes.values() for ring in rings for point in ring] + [
        at for _, at in labels
    ]
    (west, east), (south, north) = ((min(side), max(side)) for side in zip(*points, strict=True))
    scale = _GRID / (max(east - west, north - south) or 1)

    def snapped(point: Point) -> tuple[int, int]:
        return round((point[0] - west) * scale), round((north - point[1]) * scale)

    def path(ring: list[Point]) -> str:
        corners = [corner for corner, _ in groupby(map(snapped, ring))]
        steps = " ".join(f"{x - last_x},{y - last_y}" for (last_x, last_y), (x, y) in pairwise(corners))
        return f"M{corners[0][0]},{corners[0][1]}l{steps or '0,0'}z"

    return {
        "size": snapped((east, south)),
        "paths": {code: "".join(map(path, rings)) for code, rings in shapes.items()},
        "labels": [{"text": text, "at": snapped(at)} for text, at in labels if text],
        "isTiles": not (file or own),
        "missing": [area.name for area in areas if area.code not in shapes],
    }


def _shapes_in(file: Path, extract: Extract) -> Shapes:
    """An area that the file lacks is drawn from its former districts, or under its later code."""
    areas = {area.code for area in extract.places.areas}
    changes = extract.connection.execute("select old_area, new_area, kind from ref.area_changes").fetchall()
    became = {old: new for old, new, _ in changes}
    stands_for = {new: old for old, new, kind in changes if old in areas and kind != "merger"}
    for old in became:
        code = old
        while code not in areas and code in became:
            code = became[code]
        if code in areas:
            stands_for[old] = code
    overlaps = _small_overlaps(extract, areas)
    found, is_hex = read_shapes(file, areas | stands_for.keys() | {source for source, *_ in overlaps})
    shapes: Shapes = defaultdict(list)
    for code, rings in found.items():
        if code in areas or (code in stands_for and stands_for[code] not in found):
            shapes[code if code in areas else stands_for[code]] += rings
    overlaps = [each for each in overlaps if each[0] in found and each[1] not in shapes]
    if overlaps and is_hex:
        return honeycomb(_middles(found, [*((code, code, 1, 1) for code in shapes), *overlaps]))
    # A boundary cannot be cut, so an area is drawn only from those that lie wholly in it.
    for source, area, share, _ in overlaps:
        if share > 1 - 1e-6:
            shapes[area] += found[source]
    if not shapes:
        raise EthsqlError(
            f"{file}: no shape has the code of an area of run '{extract.name}',"
            f" such as {listing(sorted(areas), 3)}."
        )
    return shapes


def _own_positions(extract: Extract) -> dict[str, Point]:
    """Where the run itself took its small areas to lie."""
    if not extract.has("base.small_positions"):
        return {}
    wanted = [area.code for area in extract.places.areas]
    placed = "select area, x, y from base.small_positions where run = ? and area in ?"
    rows = extract.connection.execute(placed, [extract.name, wanted]).fetchall()
    return {area: (x, y) for area, x, y in rows}


def _small_overlaps(extract: Extract, areas: set[str]) -> list[Overlap]:
    if not extract.has("base.small_area_lookup"):
        return []
    others = "select source, area, share, cover from base.small_area_lookup where run = ? and source <> area"
    rows = extract.connection.execute(f"{others} order by all", [extract.name]).fetchall()
    return [row for row in rows if row[1] in areas]


def _middles(hexagons: Shapes, overlaps: list[Overlap]) -> dict[str, Point]:
    """Each area at the middle of the hexagons that it overlaps."""
    corners: dict[str, list[tuple[Point, float]]] = defaultdict(list)
    for source, area, _, cover in overlaps:
        corners[area] += [(corner, cover) for corner in hexagons[source][0]]
    middles = {}
    for area, weighted in corners.items():
        points, weights = zip(*weighted, strict=True)
        x, y = (fmean(side, weights) for side in zip(*points, strict=True))
        middles[area] = (x, y)
    return middles
