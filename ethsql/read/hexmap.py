"""A HexJSON map, as a sheet with a row for each area."""

import json
import re
from pathlib import Path

from ethsql.errors import EthsqlError
from ethsql.hexjson import hex_centres
from ethsql.read.sheet import Sheet


def is_hex_map(content: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*\{", content)) and b'"hexes"' in content


def read_hex_map(path: Path, content: bytes) -> Sheet:
    try:
        centres = hex_centres(json.loads(content))
    except (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise EthsqlError(f"{path}: this map is not well formed: {cause}.") from error
    rows = [("area", "x", "y"), *((code, f"{x:e}", f"{y:e}") for code, (x, y) in centres.items())]
    return Sheet(list(rows), list(range(len(rows))), "hexes")
