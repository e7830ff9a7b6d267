"""The ranges of the arguments that the stress functions share."""

from typing import Any

import numpy as np

from geonb._checks import Array, common_shape, number

_BOUNDS: dict[str, dict[str, Any]] = {
    "z": {"at_least": 0, "unit": "m"},
    "B": {"above": 0, "unit": "m"},
    "L": {"above": 0, "unit": "m", "infinite": True},
    "radius": {"above": 0, "unit": "m"},
    "nu": {"at_least": 0, "at_most": 0.5},
}
# Standing in for z = 0 and L = ∞, these give each limit exactly in floating point.
SURFACE, ENDLESS = 1e-100, 1e25


def checked(**arguments: Any) -> list[Array]:
    arrays = {name: number(name, x, **_BOUNDS.get(name, {})) for name, x in arguments.items()}
    common_shape(**arrays)
    return list(arrays.values())


def corners(B: Array, L: Array, x: Array, y: Array) -> list[tuple[int, Array, Array]]:
    """Return a sign and the offsets of each corner of a rectangle from the point (x, y)."""
    half = np.minimum(L, ENDLESS) / 2
    across, along = ((1, B / 2 - x), (-1, -B / 2 - x)), ((1, half - y), (-1, -half - y))
    return [(i * j, a, b) for i, a in across for j, b in along]
