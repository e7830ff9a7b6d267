"""Earth pressure from states of stress: at rest, Rankine's, and with a fan."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, choice, common_shape, number, plain, require
from geonb._results import Result, quantity
from geonb.earth_pressure._wedges import radians


@dataclass(frozen=True)
class Rankine(Result):
    """The thrust ½γH²K of a Rankine state on a plane back."""

    K: Real = quantity("", "coefficient of the whole thrust")
    inclination: Real = quantity("°", "its angle below the horizontal")


def rankine(
    *, phi: ArrayLike, backfill: ArrayLike = 0, batter: ArrayLike = 0, state: str = "active"
) -> Rankine:
    r"""Return Rankine's coefficient, for `state` "active" or "passive".

    .. math:: K = \cos\beta\,\frac{\cos\beta \mp \sqrt{\cos^2\beta - \cos^2\varphi}}
              {\cos\beta \pm \sqrt{\cos^2\beta - \cos^2\varphi}} \quad\text{on a vertical back}

    The angles are those of `active`, in degrees. The soil, not the wall, sets the direction of
    the thrust: on a vertical back it is parallel to the ground.

    Notes
    -----
    Source: Rankine, as given in Aztec Informatica (2009), section 6.2; derived in the handbook.

    Examples
    --------
    >>> round(rankine(phi=32.5, backfill=20).K, 3)
    0.365
    """
    f, b, w = radians(phi=phi, backfill=backfill, batter=batter)
    root = np.sqrt(np.sin(f + b) * np.sin(f - b))
    sign = 1 if choice("state", state, ("active", "passive")) == "active" else -1
    across = np.cos(b) ** 2 * (np.cos(f) / (np.cos(b) + root)) ** (2 * sign)
    shear = across * np.tan(b)
    push, press = across + shear * np.tan(w), shear + (1 + shear * np.tan(b)) * np.tan(w)
    K = (1 + np.tan(w) * np.tan(b)) * np.hypot(push, press)
    return Rankine(plain(K), plain(np.degrees(np.arctan2(press, push))))


def at_rest(*, phi: ArrayLike, OCR: ArrayLike = 1) -> Real:
    r"""Return the empirical K_0 of level ground, no greater than Rankine's K_p.

    .. math:: K_0 = (1 - \sin\varphi)\,\mathrm{OCR}^{\sin\varphi}

    φ is from 0 to below 90 degrees, and the overconsolidation ratio at least 1.

    Notes
    -----
    Source: Jaky (1944) and Mayne and Kulhawy (1982), as given in the R package geotech.

    Examples
    --------
    >>> round(at_rest(phi=30, OCR=4), 6)
    1.0
    """
    sin, OCR = np.sin(radians(phi=phi)[0]), number("OCR", OCR, at_least=1)
    common_shape(phi=sin, OCR=OCR)
    return plain(np.minimum((1 - sin) * OCR**sin, rankine(phi=phi, state="passive").K))


def passive_curved(*, phi: ArrayLike, delta: ArrayLike = 0) -> Real:
    r"""Return a safe K_p of the inclined thrust on a rough vertical wall under level ground.

    .. math:: K_p = \frac{\cos\delta + \sqrt{\sin^2\varphi - \sin^2\delta}}{1 - \sin\varphi}\,
              e^{(\Delta + \delta)\tan\varphi}, \qquad \sin\Delta = \frac{\sin\delta}{\sin\varphi}

    φ is from 0 to 60 degrees, and δ from 0 to φ.

    Notes
    -----
    Source: derived in the handbook from a fan of curved slip lines. It is exact for a surcharge
    on weightless soil, and a little low for the soil's own weight.

    Examples
    --------
    >>> round(passive_curved(phi=30, delta=30), 2)
    5.8
    """
    f, d = radians(phi=number("phi", phi, at_most=60), delta=delta)
    require(d >= 0, "must be at least 0", delta=delta)
    root = np.sqrt(np.sin(f + d) * np.sin(f - d))
    turn = np.arctan2(np.sin(d), root) + d
    return plain((np.cos(d) + root) / (1 - np.sin(f)) * np.exp(turn * np.tan(f)))
