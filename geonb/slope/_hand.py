"""Calculations small enough to follow by hand: the infinite slope, and a given table of slices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, caution, common_shape, number, plain, require
from geonb._results import Result, quantity
from geonb.slope._slices import Slices
from geonb.slope._solvers import REASONS, Status, base_terms, simplified


def infinite(
    *,
    beta: ArrayLike,
    z: ArrayLike,
    gamma: ArrayLike,
    c: ArrayLike,
    phi: ArrayLike,
    u: ArrayLike = 0,
    kh: ArrayLike = 0,
) -> Real:
    r"""Return the factor of safety on a plane parallel to a long slope.

    .. math:: F = \frac{c + [\gamma z\cos\beta\,(\cos\beta - k_h\sin\beta) - u]\tan\varphi}
              {\gamma z\cos\beta\,(\sin\beta + k_h\cos\beta)}

    The slope `beta` is between 0 and 90 degrees, the plane's vertical depth z is in m, and its
    pore pressure u in kPa. The other arguments are as in `Layer` and `analyse`.

    Notes
    -----
    Source: derived in the handbook.

    Examples
    --------
    >>> round(infinite(beta=20, z=2, gamma=19, c=0, phi=30), 3)
    1.586
    """
    beta = np.radians(number("beta", beta, above=0, below=90, unit="degrees"))
    phi = np.radians(number("phi", phi, at_least=0, below=90, unit="degrees"))
    z, gamma = number("z", z, above=0, unit="m"), number("gamma", gamma, above=0)
    c, u, kh = number("c", c, at_least=0), number("u", u, at_least=0), number("kh", kh, at_least=0)
    common_shape(beta=beta, phi=phi, z=z, gamma=gamma, c=c, u=u, kh=kh)
    cos, sin, weight = np.cos(beta), np.sin(beta), gamma * z * np.cos(beta)
    effective = weight * (cos - kh * sin) - u
    require(effective >= 0, "the plane is lifted: its effective stress is negative", u=u, kh=kh)
    return plain((c + effective * np.tan(phi)) / (weight * (sin + kh * cos)))


@dataclass(frozen=True)
class Janbu(Result):
    """Janbu's simplified factor, with each slice's forces in the units of the loads given."""

    factor: float = quantity("", "factor of safety, uncorrected", "F")
    N: Array = quantity("kN/m", "total normal force on each base")
    resisting: Array = quantity("kN/m", "horizontal part of each base's strength")
    driving: Array = quantity("kN/m", "N sin α + H of each slice")


def janbu(
    *,
    width: ArrayLike,
    alpha: ArrayLike,
    V: ArrayLike,
    c: ArrayLike,
    phi: ArrayLike,
    u: ArrayLike = 0,
    H: ArrayLike = 0,
) -> Janbu:
    r"""Return Janbu's simplified factor for a table of slices, such as a report prints.

    .. math:: F = \frac{\sum [c\,b + (V - u\,b)\tan\varphi] / (m_\alpha\cos\alpha)}
              {\sum (V\tan\alpha + H)},
              \quad m_\alpha = \cos\alpha + \frac{\sin\alpha\tan\varphi}{F}

    Each argument has one value a slice, or one for all, as in `SliceTable`: m, degrees, kN/m and
    kPa. The base angle `alpha` lies between −90 and 90 degrees.

    Notes
    -----
    Source: derived in the handbook; Janbu's method as given in the Brindisi report (2010).

    Examples
    --------
    >>> round(janbu(width=2, alpha=[10, 30, 50], V=[60, 100, 50], c=5, phi=25).factor, 2)
    1.2
    """
    given = {
        "width": number("width", width, above=0),
        "alpha": number("alpha", alpha, above=-90, below=90, unit="degrees"),
        "V": number("V", V, at_least=0),
        "c": number("c", c, at_least=0),
        "phi": number("phi", phi, at_least=0, below=90, unit="degrees"),
        "u": number("u", u, at_least=0),
        "H": number("H", H),
    }
    size = common_shape(**given)
    require(len(size) <= 1 and size != (0,), "give one flat list of slices")
    b, alpha, V, c, phi, u, H = (np.broadcast_to(a, size).reshape(1, -1) for a in given.values())
    t, friction = np.tan(np.radians(alpha)), np.tan(np.radians(phi))
    x = np.append(0, b.cumsum())[None]
    s = Slices(x, x, b, t, b, b, V, V, H, 0.0, 0.0, u, c, friction, 0)  # Janbu needs no levels
    with np.errstate(all="ignore"):
        found = simplified(s)
    status, F = found.status[0], float(found.F[0])
    require(status <= Status.STEEP_TOE, REASONS[status])
    caution(status == Status.OK, REASONS[status], m_alpha=found.m_alpha[0])
    strength, k, _ = base_terms(s)
    sec = np.sqrt(1 + t * t)
    S = strength / (sec * (F + k))
    N = V * sec - S * t
    return Janbu(F, N[0], (F * S / sec)[0], (N * t / sec + H)[0])
