"""Arrays of figures, packed small enough to send. assets/figures.js unpacks them."""

import base64
import zlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ethsql.publish.axes import Axis
from ethsql.warehouse.sql import Connection

Figures = NDArray[np.float64]
Parts = list[tuple[int, list[int]]]
"""The position of each total on an axis, with those of its parts."""


def array_of(connection: Connection, cells: str, axes: Mapping[str, Axis], figure: str) -> Figures:
    """`cells` is SQL with a position on each axis. An absent cell is 0."""
    found = connection.execute(f"select {', '.join(axes)}, {figure} as figure from ({cells})").fetchnumpy()
    array = np.zeros([len(axis) for axis in axes.values()])
    array[tuple(np.asarray(found[name]) for name in axes)] = found["figure"]
    return array


def carried(array: Figures) -> Figures:
    """Whole numbers whose sum over any stretch of years, the last axis, is within one of the true sum."""
    return np.diff(np.round(np.cumsum(array, axis=-1), 6).round(), prepend=0)


def packed(array: Figures, scale: int = 1, sums: Sequence[Parts] = ()) -> dict[str, Any]:
    """Whole numbers, without loss. Each is stored as its gap from what the others imply, which is small.

    A total on one of the first axes, which `sums` give, is set against the sum of its parts. Then each year
    is set against the line through the two before. The gaps are deflated a byte of each at a time.
    """
    gaps = array.astype(np.int64)
    for axis, totals in enumerate(sums):
        members = np.moveaxis(gaps, axis, 0)
        for total, parts in totals:
            members[total] -= members[parts].sum(axis=0)
    for first in (1, 2):
        gaps[..., first:] -= gaps[..., first - 1 : -1]
    # One group at one age is of a like size in every place, and like sizes deflate best together.
    gaps = np.moveaxis(gaps, 0, -2)
    # The sign goes in the lowest bit, so that a small gap either way has empty high bytes.
    unsigned = ((gaps << 1) ^ (gaps >> 63)).astype("<u8").ravel()
    width = max(1, (int(unsigned.max()).bit_length() + 7) // 8)
    planes = unsigned.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()
    return {"shape": array.shape, "scale": scale, "summed": bool(sums), "bytes": deflated(planes)}


def parts_of(axis: Axis, kind: str) -> Parts:
    """For the members that are made of those of this kind."""
    position = {code: at for at, each in enumerate(axis) if each.kind == kind for code in each.parts}
    return [
        (at, sorted({position[code] for code in each.parts if code in position}))
        for at, each in enumerate(axis)
        if each.kind != kind
    ]


def deflated(data: bytes) -> str:
    deflater = zlib.compressobj(memLevel=9, strategy=zlib.Z_FILTERED)
    return base64.b64encode(deflater.compress(data) + deflater.flush()).decode()
