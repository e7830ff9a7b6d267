"""Several footings at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import InputError, Real, scalar
from geonb.stress._inputs import checked
from geonb.stress._tensors import Tensor, rectangle_tensor
from geonb.stress._vertical import rectangle


@dataclass(frozen=True, kw_only=True)
class Footing:
    """A rectangle B × L (m) with pressure q (kPa), centred at (x, y).

    `angle` turns the side B anticlockwise from the x axis, in degrees. A negative q unloads.
    """

    q: float
    B: float
    L: float
    x: float = 0.0
    y: float = 0.0
    angle: float = 0.0

    def __post_init__(self) -> None:
        for name, value in zip(vars(self), checked(**vars(self)), strict=True):
            object.__setattr__(self, name, scalar(name, value, infinite=True))


def seen_from(footings: Sequence[Footing], x: ArrayLike, y: ArrayLike) -> Any:
    """Yield the arguments of `rectangle`, but for z, in each footing's own axes."""
    listed = isinstance(footings, Sequence) and footings
    if not listed or not all(isinstance(footing, Footing) for footing in footings):
        raise InputError("footings must be a list of one or more stress.Footing")
    x, y = checked(x=x, y=y)
    for f in footings:
        # Rounded, so that a quarter turn leaves an edge exactly where it was.
        c, s = np.round([np.cos(np.radians(f.angle)), np.sin(np.radians(f.angle))], 15)
        dx, dy = x - f.x, y - f.y
        yield {"q": f.q, "B": f.B, "L": f.L, "x": dx * c + dy * s, "y": dy * c - dx * s}


def group(*, footings: Sequence[Footing], x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Real:
    r"""Return Δσ_z in kPa under footings on one level, at (x, y) and depth z ≥ 0, in m.

    .. math:: \Delta\sigma_z = \sum_i \Delta\sigma_{z,i}

    Notes
    -----
    Source: superposition, as in Aztec Informatica (2009), section 10.

    Examples
    --------
    >>> halves = [Footing(q=100, B=1, L=2, x=side) for side in (-0.5, 0.5)]
    >>> round(group(footings=halves, x=0, y=0, z=1), 1)
    70.1
    """
    return sum(rectangle(**local, z=z) for local in seen_from(footings, x, y))


def group_tensor(
    *, footings: Sequence[Footing], x: ArrayLike, y: ArrayLike, z: ArrayLike, nu: ArrayLike
) -> Tensor:
    r"""Return all the stresses (kPa) of `group`, for Poisson's ratio `nu` from 0 to 0.5.

    .. math:: \boldsymbol\sigma = \sum_i \mathbf R_i \boldsymbol\sigma_i \mathbf R_i^T

    Notes
    -----
    Source: superposition of `rectangle_tensor`.

    Examples
    --------
    >>> wall = [Footing(q=100, B=2, L=np.inf, angle=90)]
    >>> round(group_tensor(footings=wall, x=0, y=0, z=1, nu=0.3).yy, 1)
    18.2
    """
    parts = (
        rectangle_tensor(**local, z=z, nu=nu).rotated(footings[i].angle)
        for i, local in enumerate(seen_from(footings, x, y))
    )
    return reduce(add, parts)
