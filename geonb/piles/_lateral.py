"""A pile pushed sideways, with the soil as Winkler's springs."""

from dataclasses import dataclass
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, caution, choice, common_shape, number, plain, require, scalar
from geonb._results import Result, quantity

# From Aztec Informatica (2009), section 8: the range of n_h in kN/m³, over its authors.
NH_CLAY = MappingProxyType(
    {
        "soft clay": (200, 3500),
        "organic clay": (100, 1000),
        "peat": (30, 100),
        "loess": (8000, 10_000),
    }
)
# The least, recommended and greatest value of the constant A.
SAND_A = MappingProxyType(
    {"loose": (100, 200, 300), "medium": (300, 600, 1000), "dense": (1000, 1500, 3000)}
)


def kh_davisson(*, cu: ArrayLike, d: ArrayLike) -> Real:
    r"""Return the empirical modulus in kN/m³ of stiff clay, from c_u (kPa) and the diameter (m).

    .. math:: k_h = 67\,c_u / d

    Notes
    -----
    Source: Davisson (1970), as given in Aztec Informatica (2009), section 8.1. Both are above 0.

    Examples
    --------
    >>> kh_davisson(cu=100, d=0.5)
    13400.0
    """
    cu, d = number("cu", cu, above=0, unit="kPa"), number("d", d, above=0, unit="m")
    common_shape(cu=cu, d=d)
    return plain(67 * cu / d)


def kh_reese_matlock(*, nh: ArrayLike, z: ArrayLike, d: ArrayLike) -> Real:
    r"""Return the modulus in kN/m³ of sand or soft clay at depth z ≥ 0, for a diameter d (m).

    .. math:: k_h = n_h\,z / d

    `nh` is in kN/m³, from `nh_sand` or the ranges in `piles.NH_CLAY`.

    Notes
    -----
    Source: Reese and Matlock (1956), as given in Aztec Informatica (2009), section 8.

    Examples
    --------
    >>> kh_reese_matlock(nh=5000, z=2, d=0.5)
    20000.0
    """
    nh, z, d = number("nh", nh, above=0), number("z", z, at_least=0), number("d", d, above=0)
    common_shape(nh=nh, z=z, d=d)
    return plain(nh * z / d)


def nh_sand(*, gamma: ArrayLike, density: str) -> Real:
    r"""Return the empirical n_h in kN/m³ of "loose", "medium" or "dense" sand.

    .. math:: n_h = A\,\gamma / 1.35

    `gamma` (kN/m³, above 0) is the buoyant weight under water. A is 200, 600 or 1500.

    Notes
    -----
    Source: Aztec Informatica (2009), section 8.2.

    Examples
    --------
    >>> round(nh_sand(gamma=18, density="medium"))
    8000
    """
    return plain(
        SAND_A[choice("density", density, SAND_A)][1] * number("gamma", gamma, above=0) / 1.35
    )


@dataclass(frozen=True)
class Lateral(Result):
    """Deflection (m) and bending moment (kNm) at the depths `z`, under unfactored loads."""

    z: Array
    deflection: Array
    moment: Array
    length: float = quantity("m", "characteristic length", "λ")
    y0: float = quantity("m", "deflection of the head", "y_0")
    M_max: float = quantity("kNm", "greatest moment, in size")
    z_max: float = quantity("m", "its depth")


def long_pile(
    *,
    EI: float,
    H: float,
    M: float = 0,
    kh: float | None = None,
    d: float | None = None,
    nh: float | None = None,
    fixed_head: bool = False,
    L: float = np.inf,
) -> Lateral:
    r"""Return the response of a long pile to a force H (kN) and a moment M (kNm) at the ground.

    .. math:: EI\,y'''' + k_h d\,y = 0, \qquad
              \lambda = \sqrt[4]{4EI / k_h d} \text{ or } \sqrt[5]{EI / n_h}

    Parameters
    ----------
    EI
        Bending stiffness in kNm², above 0.
    kh, d, nh
        A constant modulus (kN/m³) with the diameter (m); or n_h (kN/m³), for one that grows.
    fixed_head
        The cap stops the head from rotating. M is then a result, not an input.
    L
        The length in m, used only to warn if it is under 4λ, when the pile is not long.

    Notes
    -----
    Source: derived in the handbook. With n_h the equation is solved numerically.

    Examples
    --------
    >>> round(long_pile(EI=1e5, H=100, kh=8000, d=0.5).y0, 4)
    0.0158
    """
    EI, H, M = scalar("EI", EI, above=0), scalar("H", H), scalar("M", M)
    require((nh is None) != (kh is None and d is None), "give kh with d, or nh alone")
    require(not (fixed_head and M), "a fixed head takes whatever moment it needs; leave out M")
    x = np.linspace(0, 8, 1601)
    if nh is None:
        length = (4 * EI / (scalar("kh", kh, above=0) * scalar("d", d, above=0))) ** 0.25
        waves = (-1 + 1j) ** np.arange(4)[:, None] * np.exp((-1 + 1j) * x)
        modes = np.array([waves.real, waves.imag])
    else:
        length, modes = (EI / scalar("nh", nh, above=0)) ** 0.2, _growing_modes(x)
    L = scalar("L", L, above=0, infinite=True)
    caution(L >= 4 * length, "the pile is too short to be long, L < 4λ", L=L, length=length)

    # Two shapes die away with depth. The head's shear, and its moment or slope, mix them.
    head = modes[:, [3, 1 if fixed_head else 2], 0].T
    y = np.tensordot(np.linalg.solve(head, [H * length**3 / EI, M * length**2 / EI]), modes, 1)
    moment = EI * y[2] / length**2
    peak = abs(moment).argmax()
    summary = map(float, (length, y[0, 0], abs(moment[peak]), x[peak] * length))
    return Lateral(x * length, y[0], moment, *summary)


def _growing_modes(x: Array) -> Array:
    """Return two decaying solutions of y⁗ = −xy with three derivatives, integrated upwards."""
    from scipy.integrate import solve_ivp

    options = {"t_eval": x[::-1], "rtol": 1e-10, "atol": 1e-12, "method": "DOP853"}
    runs = (
        solve_ivp(lambda x, y: [*y[1:], -x * y[0]], (14, 0), y, **options) for y in np.eye(4)[:2]
    )
    return np.array([run.y[:, ::-1] for run in runs])
