"""A map for areas whose shapes are unknown: a hexagon each, in a block for each region.

regions.csv sets out the regions of the UK roughly as they lie. Others fill a square.
"""

import csv
import math
from collections import defaultdict
from pathlib import Path

from ethsql.hexjson import ROW_HEIGHT
from ethsql.publish.places import Places
from ethsql.publish.report.shapes import Point, Shapes, hexagon
from ethsql.text import read_text


def tile_layout(places: Places) -> tuple[Shapes, list[tuple[str, Point]]]:
    """The shapes, and each block's name at its top left."""
    wider = [place for kind in ("region", "country") for place in places.members if place.kind == kind]
    wider.sort(key=lambda place: (place.kind != "region", len(place.parts)))
    blocks: dict[tuple[str, str], list[str]] = defaultdict(list)
    for area in places.areas:
        region = next((place for place in wider if area.code in place.parts), None)
        blocks[(region.code, region.name) if region else ("", "Other areas" * bool(wider))].append(area.code)

    cells = _cells([code for code, _ in blocks])
    across = math.ceil(math.sqrt(max(map(len, blocks.values()))))
    gap = max(1.2, across / 5)
    columns = sorted({column for column, _ in cells})
    shapes: Shapes = {}
    labels = []
    top = 0.0
    for row in sorted({row for _, row in cells}):
        in_row = [
            (cell[0], *block) for cell, block in zip(cells, blocks.items(), strict=True) if cell[1] == row
        ]
        for column, (_, name), codes in in_row:
            left = columns.index(column) * (across + gap)
            labels.append((name, (left - 0.5, top + 0.8)))
            for number, code in enumerate(codes):
                line, step = divmod(number, across)
                shapes[code] = [hexagon(left + step + line % 2 / 2, top - line * ROW_HEIGHT)]
        top -= max(math.ceil(len(codes) / across) for *_, codes in in_row) * ROW_HEIGHT + 1.5 * gap
    return shapes, labels


def _cells(regions: list[str]) -> list[tuple[int, int]]:
    rows = csv.DictReader(read_text(Path(__file__).with_name("regions.csv")).splitlines())
    known = {row["area"]: (int(row["column"]), int(row["row"])) for row in rows}
    if all(region in known for region in regions):
        return [known[region] for region in regions]
    across = math.ceil(math.sqrt(len(regions)))
    return [(number % across, number // across) for number in range(len(regions))]
