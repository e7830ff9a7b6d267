"""Schmertmann's method for sand."""

from dataclasses import dataclass

import numpy as np

from geonb._checks import scalar
from geonb._results import Result, quantity
from geonb.ground import Profile


@dataclass(frozen=True)
class Schmertmann(Result):
    """A settlement on sand under an unfactored load."""

    w: float = quantity("m", "settlement")
    C1: float = quantity("", "embedment factor", "C_1")
    C2: float = quantity("", "creep factor", "C_2")
    Iz_peak: float = quantity("", "peak strain influence factor", "I_zp")
    depth: float = quantity("m", "depth of influence below the base")
    flexibility: float = quantity("m/kPa", "∫ I_z / E dz")


def schmertmann(
    *, q: float, B: float, L: float, profile: Profile, D: float = 0, years: float = 0.1
) -> Schmertmann:
    r"""Return the settlement of a rigid footing on sand, by an empirical strain diagram.

    .. math:: w = C_1 C_2\, q \int \frac{I_z}{E}\,dz, \qquad
              I_{zp} = 0.5 + 0.1\sqrt{q/\sigma'_{vp}}

    Parameters
    ----------
    q, B, L, D
        Net pressure in kPa, above 0; sides and depth of the base in m.
    profile
        Its layers need `gamma` and `E`, down to the depth of influence.
    years
        Time for creep, at least 0.1, at which there is none: C_2 = 1 + 0.2 log(10 t).

    Notes
    -----
    Source: Schmertmann (1978), as given in the geofound tests. For a square, I_z starts at 0.1,
    peaks at B/2 and ends at 2B; for L/B ≥ 10 all three double; between, they are interpolated.
    C_1 = 1 − σ′_v0/(2q), and at least 0.5.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> sand = Profile([Layer(thickness=20, gamma=18, E=30e3)])
    >>> round(schmertmann(q=150, B=2, L=2, D=1, profile=sand).w, 4)
    0.0069
    """
    q, D = scalar("q", q, above=0, unit="kPa"), scalar("D", D, at_least=0, unit="m")
    B, L = sorted([scalar("B", B, above=0), scalar("L", L, above=0, infinite=True)])
    stretch = 1 + min((L / B - 1) / 9, 1)
    depths = D + stretch * B * np.array([0, 0.5, 2])
    parts = profile.spans(D, depths[2])
    at_base, at_peak = profile.stresses(depths[:2]).effective
    diagram = (0.1 * stretch, 0.5 + 0.1 * np.sqrt(q / at_peak), 0)
    flexibility = 0.0
    for i, top, bottom in parts:
        z = np.array([top, np.clip(depths[1], top, bottom), bottom])
        flexibility += np.trapezoid(np.interp(z, depths, diagram), z) / profile.need(i, "E")
    C1 = max(1 - 0.5 * at_base / q, 0.5)
    C2 = 1 + 0.2 * np.log10(10 * scalar("years", years, at_least=0.1))
    return Schmertmann(
        *map(float, (C1 * C2 * q * flexibility, C1, C2, diagram[1], depths[2] - D, flexibility))
    )
