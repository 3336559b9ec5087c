"""The centres of the hexagons in a HexJSON map. Neighbours are one unit apart, and y runs north."""

import math
from typing import Any

ROW_HEIGHT = math.sqrt(3) / 2


def has_flat_tops(document: dict[str, Any]) -> bool:
    return str(document.get("layout", "odd-r")).endswith("q")


def hex_centres(document: dict[str, Any]) -> dict[str, tuple[float, float]]:
    layout = document.get("layout", "odd-r")
    if layout not in ("odd-r", "even-r", "odd-q", "even-q"):
        raise ValueError(f"its layout is '{layout}', not odd-r, even-r, odd-q or even-q")
    shifted = layout.startswith("odd")
    if not isinstance(document["hexes"], dict):
        raise ValueError("`hexes` should give each area's code its q and r")
    cells = {code: (float(place["q"]), float(place["r"])) for code, place in document["hexes"].items()}
    if between := [code for code, cell in cells.items() if not all(each.is_integer() for each in cell)]:
        raise ValueError(f"the q and r of {between[0]} should be whole numbers")
    if has_flat_tops(document):
        return {code: (q * ROW_HEIGHT, r + (q % 2 == shifted) / 2) for code, (q, r) in cells.items()}
    return {code: (q + (r % 2 == shifted) / 2, r * ROW_HEIGHT) for code, (q, r) in cells.items()}
