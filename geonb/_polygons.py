"""Plane polygons: validity, and integrals by Green's theorem."""

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, InputError, number, require


def ring(name: str, vertices: ArrayLike) -> Array:
    """Return a simple polygon's vertices anticlockwise, without repeats."""
    import shapely

    points = number(name, vertices)
    require(points.ndim == 2 and points.shape[1] == 2, f"{name} must be a list of (x, y) pairs")
    points = points[np.any(points != np.roll(points, 1, axis=0), axis=1)]
    require(len(points) >= 3, f"{name} needs at least three different points")
    outline = shapely.Polygon(points)
    if not outline.is_valid:
        raise InputError(f"{name} is not a simple polygon: {shapely.is_valid_reason(outline)}")
    return points if outline.exterior.is_ccw else points[::-1]


def moments(points: Array) -> Array:
    """Return the integrals of v·vᵀ, with v = (1, x, y), over an anticlockwise polygon."""
    a = np.column_stack([np.ones(len(points)), points])
    b = np.roll(a, -1, axis=0)
    twice_area = a[:, 1] * b[:, 2] - b[:, 1] * a[:, 2]
    # Each edge makes a triangle with the origin, whose integrals follow from its corners.
    origin = np.tile([1.0, 0, 0], (len(a), 1))
    return sum((v.T * twice_area) @ v for v in (a, b, origin, a + b + origin)) / np.float64(24)
