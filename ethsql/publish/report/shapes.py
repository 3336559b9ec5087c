"""The shapes of areas, from a user's HexJSON or GeoJSON file. In them, y runs north."""

import gzip
import json
import math
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from ethsql.errors import EthsqlError
from ethsql.hexjson import has_flat_tops, hex_centres
from ethsql.text import decode

Point = tuple[float, float]
Shapes = dict[str, list[list[Point]]]
"""The rings of each area."""


def hexagon(x: float, y: float, *, flat_top: bool = False) -> list[Point]:
    """One unit across its parallel sides."""
    angles = (math.radians(60 * corner + (0 if flat_top else 30)) for corner in range(6))
    return [(x + math.cos(angle) / math.sqrt(3), y + math.sin(angle) / math.sqrt(3)) for angle in angles]


def read_shapes(path: Path, codes: Collection[str]) -> tuple[Shapes, bool]:
    """Those of the file's shapes that have one of `codes`, and whether it is a hex map."""
    content = path.read_bytes()
    try:
        document = json.loads(decode(gzip.decompress(content) if content[:2] == b"\x1f\x8b" else content))
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise EthsqlError(f"{path}: the gzip file is damaged or cut short ({error}).") from error
    except json.JSONDecodeError as error:
        raise EthsqlError(
            f"{path}, line {error.lineno}: a map should be HexJSON or GeoJSON: {error.msg}."
        ) from error
    if not isinstance(document, dict) or not document.keys() & {"hexes", "features"}:
        raise EthsqlError(f"{path}: a map should be HexJSON, with `hexes`, or GeoJSON, with `features`.")
    try:
        is_hex = "hexes" in document
        return _hexes(document, codes) if is_hex else _features(document["features"], codes), is_hex
    except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise EthsqlError(f"{path}: this map is not well formed: {cause}.") from error


def _hexes(document: dict[str, Any], codes: Collection[str]) -> Shapes:
    centres, flat_top = hex_centres(document), has_flat_tops(document)
    return {code: [hexagon(*centre, flat_top=flat_top)] for code, centre in centres.items() if code in codes}


def _features(features: list[dict[str, Any]], codes: Collection[str]) -> Shapes:
    """Publishers name the code's property differently each year, so it is found by its values."""
    by_property: dict[str, Shapes] = defaultdict(lambda: defaultdict(list))
    for feature in features:
        for name, value in ({"": feature.get("id")} | (feature.get("properties") or {})).items():
            if str(value) in codes and (rings := list(_rings(feature["geometry"]))):
                by_property[name][str(value)] += rings
    shapes = max(by_property.values(), key=len, default={})
    points = [point for rings in shapes.values() for ring in rings for point in ring]
    if not points or any(abs(x) > 180 or abs(y) > 90 for x, y in points):
        return shapes
    # These are degrees, not a national grid, and a degree of longitude shrinks towards the pole.
    squeeze = math.cos(math.radians(sum(y for _, y in points) / len(points)))
    return {code: [[(x * squeeze, y) for x, y in ring] for ring in rings] for code, rings in shapes.items()}


def _rings(geometry: dict[str, Any] | None) -> Iterator[list[Point]]:
    match geometry:
        case {"type": "Polygon", "coordinates": rings}:
            yield from ([(float(point[0]), float(point[1])) for point in ring] for ring in rings if ring)
        case {"type": "MultiPolygon", "coordinates": polygons}:
            for rings in polygons:
                yield from _rings({"type": "Polygon", "coordinates": rings})
        case {"type": "GeometryCollection", "geometries": parts}:
            for part in parts:
                yield from _rings(part)
