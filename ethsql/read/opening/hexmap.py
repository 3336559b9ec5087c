"""A HexJSON map, as a sheet with a row for each area."""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from ethsql.errors import EthsqlError
from ethsql.hexjson import hex_centres
from ethsql.read.opening.sheet import Sheet
from ethsql.text import decode


def is_hex_map(content: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*\{", content)) and b'"hexes"' in content


def read_hex_map(path: Path, content: bytes) -> Sheet:
    try:
        centres = hex_centres(json.loads(decode(content), object_pairs_hook=_each_once))
    except (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise EthsqlError(f"{path}: this map is not well formed: {cause}.") from error
    rows = [("area", "x", "y"), *((code, f"{x:e}", f"{y:e}") for code, (x, y) in centres.items())]
    return Sheet(list(rows), list(range(len(rows))), "hexes")


def _each_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if repeated := [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]:
        raise ValueError(f"{repeated[0]} is there twice")
    return dict(pairs)
