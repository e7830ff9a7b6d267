"""The plane wedges of Coulomb, and of Mononobe and Okabe."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, caution, common_shape, number, plain, require

_ROUNDING = 1e-12


def radians(**angles: Any) -> list[Array]:
    """Check the angles that describe a wall and its fill, and return them in radians."""
    phi = number("phi", angles["phi"], at_least=0, below=90, unit="degrees")
    checked = {name: number(name, x, above=-90, below=90) for name, x in angles.items()}
    common_shape(**checked)
    if "delta" in checked:
        delta = checked["delta"]
        require(abs(delta) <= phi, "wall friction cannot exceed phi", delta=delta, phi=phi)
    if "backfill" in checked:
        fill, batter = checked["backfill"], checked["batter"]
        require(abs(fill) <= phi, "no solution: fill steeper than phi", backfill=fill, phi=phi)
        require(abs(fill - batter) < 90, "no solution: no wedge fits", backfill=fill, batter=batter)
    return [np.radians(x) for x in checked.values()]


def _angles(kh: ArrayLike, kv: ArrayLike, **angles: Any) -> list[Array]:
    kh, kv = number("kh", kh, at_least=0), number("kv", kv, above=-1, below=1)
    wall = radians(**angles)
    common_shape(kh=kh, kv=kv, **angles)
    theta = np.arctan(kh / (1 - kv))
    rule = "no solution: the earthquake tilts gravity by more than phi"
    require(theta <= wall[0] + _ROUNDING, rule, kh=kh, kv=kv, phi=angles["phi"])
    return [*wall, theta]


def active(
    *,
    phi: ArrayLike,
    delta: ArrayLike = 0,
    backfill: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    batter: ArrayLike = 0,
) -> Real:
    r"""Return K_a of the thrust ½γH²(1 − k_v)K_a, which leans at δ from the wall's normal.

    .. math:: K_a = \frac{\cos^2(\varphi-\theta-\omega)}{\cos\theta\cos^2\omega
              \cos(\delta+\omega+\theta)\,(1+\rho)^2}, \quad \rho^2 = \frac{\sin(\varphi+\delta)
              \sin(\varphi-\theta-\beta)}{\cos(\delta+\omega+\theta)\cos(\beta-\omega)}

    Parameters
    ----------
    phi, delta
        Friction angles of the soil (0 to below 90) and the wall (up to ±φ), in degrees.
    backfill
        Slope β of the ground, rising away from the wall, up to ±φ.
    kh, kv
        Seismic coefficients, kv upwards. They tilt gravity by θ = atan(kh / (1 − kv)), at most φ.
    batter
        Angle ω of the back from the vertical, positive when the fill rests on it.

    Notes
    -----
    Source: Coulomb and Mononobe-Okabe, as given in the Brindisi report (2010), sections 4.3 and
    4.4. Where β > φ − θ the fill itself slides: that warns, and takes ρ = 0 as Eurocode 8 does.

    Examples
    --------
    >>> round(active(phi=30, delta=15), 4)
    0.3014
    """
    wall = {"phi": phi, "delta": delta, "backfill": backfill, "batter": batter}
    f, d, b, w, t = _angles(kh, kv, **wall)
    lean = np.cos(d + w + t)
    require(
        lean > _ROUNDING,
        "no solution: delta + batter + θ reaches 90",
        delta=delta,
        batter=batter,
        kh=kh,
    )
    require(f - t - w < np.pi / 2, "no solution: the fill stands without the wall", batter=batter)
    rule = "the fill is steeper than phi − θ and slides by itself; this is the steep-fill branch"
    caution(b <= f - t + _ROUNDING, rule, backfill=backfill, phi=phi, kh=kh)
    root = np.sqrt(np.sin(f + d) * np.maximum(np.sin(f - t - b), 0) / (lean * np.cos(b - w)))
    return plain(np.cos(f - t - w) ** 2 / (np.cos(t) * np.cos(w) ** 2 * lean * (1 + root) ** 2))


def passive(
    *,
    phi: ArrayLike,
    delta: ArrayLike = 0,
    backfill: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    batter: ArrayLike = 0,
) -> Real:
    r"""Return K_p of the resistance ½γH²(1 − k_v)K_p, with the arguments of `active`, in degrees.

    .. math:: K_p = \frac{\cos^2(\varphi-\theta+\omega)}{\cos\theta\cos^2\omega
              \cos(\delta-\omega+\theta)\,(1-\rho)^2}, \quad \rho^2 = \frac{\sin(\varphi+\delta)
              \sin(\varphi-\theta+\beta)}{\cos(\delta-\omega+\theta)\cos(\beta-\omega)}

    Notes
    -----
    Source: as `active`. A plane wedge overestimates the resistance of a rough wall: prefer
    `passive_curved` once δ exceeds φ/3. Above 2φ/3 this function warns.

    Examples
    --------
    >>> round(passive(phi=30, delta=15), 4)
    4.9765
    """
    wall = {"phi": phi, "delta": delta, "backfill": backfill, "batter": batter}
    f, d, b, w, t = _angles(kh, kv, **wall)
    lean, opening = np.cos(d - w + t), f + d + b - w
    rule = "no solution: no plane wedge can be pushed out"
    require((opening < np.pi / 2 - _ROUNDING) & (lean > _ROUNDING), rule, **wall)
    rule = "no solution: the ground in front slides away by itself"
    require(f - t + b >= -_ROUNDING, rule, backfill=backfill, phi=phi, kh=kh)
    rule = "Coulomb's passive value is unsafe on so rough a wall; use passive_curved"
    caution(d <= 2 * f / 3 + _ROUNDING, rule, delta=delta, phi=phi)
    root = np.sqrt(np.sin(f + d) * np.maximum(np.sin(f - t + b), 0) / (lean * np.cos(b - w)))
    # The usual form times (1 + ρ)²/(1 + ρ)², which removes a 0/0.
    ratio = np.cos(b - w) * (1 + root) / (np.cos(w) * np.cos(opening))
    return plain(lean * ratio**2 / np.cos(t))


def wedge_angle(
    *,
    phi: ArrayLike,
    delta: ArrayLike = 0,
    backfill: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    batter: ArrayLike = 0,
) -> Real:
    r"""Return the critical active plane's angle to the horizontal, in degrees.

    .. math:: \alpha = \varphi - \theta + \arctan\frac{\sqrt{P(P+Q)(1+QR)} - P}{1 + R(P+Q)}

    Here P = tan(φ − θ − β), Q = cot(φ − θ − ω) and R = tan(θ + ω + δ). The arguments are those
    of `active`, with φ above 0 and a fill that stands.

    Notes
    -----
    Source: the Brindisi report (2010), section 4.4, with the handbook's erratum.

    Examples
    --------
    >>> round(wedge_angle(phi=30), 6)
    60.0
    """
    wall: dict[str, Any] = {"phi": phi, "delta": delta, "backfill": backfill, "batter": batter}
    f, d, b, w, t = _angles(kh, kv, **wall)
    require(f > 1e-8, "without friction every plane gives the same thrust", phi=phi)
    require(
        b <= f - t + _ROUNDING, "no solution: the fill slides by itself", backfill=backfill, kh=kh
    )
    # The thrust is a ratio of two sinusoids in 2α. At its peak they touch, which fixes the phase.
    peak = active(**wall, kh=kh, kv=kv) * np.cos(t) * np.cos(w) ** 2 / np.cos(b - w)
    phase = np.angle(np.exp(-1j * (f - t + w)) - peak * np.exp(-1j * (b + f + d + w)))
    from_back = (np.pi / 2 + w - (np.pi / 4 - phase / 2) + 1e-6) % np.pi - 1e-6
    return plain(np.degrees(np.pi / 2 + w - from_back))
