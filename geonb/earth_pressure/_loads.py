"""What a line load or a strip load behind a wall adds to the pressure on it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb import stress
from geonb._checks import Real, divide, number, plain, require, scalar
from geonb._results import Result, quantity


def _load(P: float, x: float, width: float) -> tuple[float, float, float]:
    P, width = scalar("P", P, at_least=0, unit="kN/m"), scalar("width", width, at_least=0, unit="m")
    x = scalar("x", x, at_least=0, unit="m")
    require(x + width > 0, "a line load must stand back from the wall", x=x)
    return P, x, width


@dataclass(frozen=True)
class Krey(Result):
    """The added thrust on a yielding wall. Call it with depths in m for the pressure in kPa."""

    x: float
    width: float
    _slopes: tuple[float, float]
    force: float = quantity("kN/m", "added thrust, on a wall that reaches the bottom")
    top: float = quantity("m", "depth at which it starts")
    bottom: float = quantity("m", "depth at which it ends")

    def __call__(self, z: ArrayLike) -> Real:
        z, (flat, steep) = number("z", z, at_least=0, unit="m"), self._slopes
        scale = 2 * self.force / (steep - flat) ** 2
        if not self.width:
            return plain(scale * np.maximum(self.bottom - z, 0) / self.x**2 * (z >= self.top))
        # The part of the strip whose triangles reach this depth, summed.
        z = np.maximum(z, 1e-100)
        near, far = (
            np.clip(divide(z, s, np.inf), self.x, self.x + self.width) for s in (steep, flat)
        )
        return plain(scale / self.width * (steep * np.log(far / near) + z * (1 / far - 1 / near)))


def krey(*, P: float, x: float, phi: float, width: float = 0) -> Krey:
    r"""Return Krey's empirical diagram for a load P (kN/m) at x (m) behind a wall.

    .. math:: \Delta P_h = P\tan(45^\circ - \varphi/2), \quad\text{from } z = x\tan\varphi
              \text{ to } x\tan(45^\circ + \varphi/2)

    With a `width` in m, P is spread from x to x + width. φ is above 0 and below 90 degrees.

    Notes
    -----
    Source: Krey, as given in Aztec Informatica (2009), section 20, which says only that the
    pressure is linear. It is taken as a triangle with its peak at the top, the safe choice for
    overturning, and a strip as a sum of such triangles.

    Examples
    --------
    >>> round(krey(P=100, x=2, phi=30).force, 2)
    57.74
    """
    P, x, width = _load(P, x, width)
    phi = np.radians(scalar("phi", phi, above=0, below=90, unit="degrees"))
    flat, steep = float(np.tan(phi)), float(np.tan(np.pi / 4 + phi / 2))
    return Krey(x, width, (flat, steep), P / steep, x * flat, (x + width) * steep)


def elastic(*, P: float, x: float, z: ArrayLike, width: float = 0) -> Real:
    r"""Return the pressure in kPa at depths z ≥ 0 on a rigid, smooth wall, loaded as in `krey`.

    .. math:: \Delta\sigma_h = \frac{4 P x^2 z}{\pi (x^2 + z^2)^2} \quad\text{for a line load}

    Notes
    -----
    Source: twice the stress in a half-space, by a mirror load; derived in the handbook.

    Examples
    --------
    >>> round(elastic(P=100, x=2, z=2), 2)
    15.92
    """
    P, x, width = _load(P, x, width)
    if width:
        return 2 * stress.strip_tensor(q=P / width, B=width, x=x + width / 2, z=z, nu=0.5).xx
    z = number("z", z, at_least=0, unit="m")
    return plain(4 * P * x * x * z / (np.pi * (x * x + z * z) ** 2))
