"""A run's map, as SVG paths on a grid of whole numbers."""

from collections import defaultdict
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

from ethsql.errors import EthsqlError, listing
from ethsql.publish.extract import Extract
from ethsql.publish.report.shapes import Point, Shapes, read_shapes
from ethsql.publish.report.tiles import tile_layout

# Finer than a printed page shows. Snapping to it drops most points of a detailed boundary, and neighbours
# lose the same ones, so no gap opens between them.
_GRID = 1500


def draw_map(extract: Extract, file: Path | None) -> dict[str, Any]:
    areas = extract.places.areas
    shapes, labels = (_shapes_in(file, extract), []) if file else tile_layout(extract.places)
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
        "isTiles": not file,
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
    found = read_shapes(file, areas | stands_for.keys())
    shapes: Shapes = defaultdict(list)
    for code, rings in found.items():
        if code in areas or stands_for[code] not in found:
            shapes[code if code in areas else stands_for[code]] += rings
    if not shapes:
        raise EthsqlError(
            f"{file}: no shape has the code of an area of run '{extract.name}',"
            f" such as {listing(sorted(areas), 3)}."
        )
    return shapes
