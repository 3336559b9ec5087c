"""Arrays of figures, packed small enough to send. assets/figures.js unpacks them."""

import base64
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ethsql.publish.axes import Axis
from ethsql.warehouse.sql import Connection

Figures = NDArray[np.float64]


def array_of(connection: Connection, cells: str, axes: Mapping[str, Axis], figure: str) -> Figures:
    """`cells` is SQL with a position on each axis. An absent cell is 0."""
    found = connection.execute(f"select {', '.join(axes)}, {figure} as figure from ({cells})").fetchnumpy()
    array = np.zeros([len(axis) for axis in axes.values()])
    array[tuple(np.asarray(found[name]) for name in axes)] = found["figure"]
    return array


def carried(array: Figures) -> Figures:
    """Whole numbers whose sum over any stretch of years, the last axis, is within one of the true sum."""
    return np.diff(np.round(np.cumsum(array, axis=-1), 6).round(), prepend=0)


def packed(array: Figures, scale: int = 1) -> dict[str, Any]:
    """Changes on the year before, with the sign in the lowest bit, a byte of each at a time, deflated."""
    steps = np.diff(array, prepend=0).ravel().astype(np.int64)
    unsigned = ((steps << 1) ^ (steps >> 63)).astype("<u8")
    width = max(1, (int(unsigned.max()).bit_length() + 7) // 8)
    planes = unsigned.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()
    return {"shape": array.shape, "scale": scale, "bytes": deflated(planes)}


def deflated(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode()
