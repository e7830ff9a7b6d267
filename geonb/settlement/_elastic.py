"""What elasticity gives: immediate settlement, and the correction of Skempton and Bjerrum."""

from dataclasses import dataclass
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, choice, common_shape, divide, number, plain, require
from geonb._results import Result, quantity
from geonb.stress._inputs import SURFACE, checked, corners

# The range of Skempton's A for each state of a clay, from the Bibbona report, section 7.2.
SKEMPTON_A = MappingProxyType(
    {
        "underconsolidated": (0.75, 1.5),
        "normally consolidated": (0.5, 1.0),
        "lightly overconsolidated": (0.2, 0.5),
        "heavily overconsolidated": (0.0, 0.25),
    }
)


@dataclass(frozen=True)
class Immediate(Result):
    """The elastic settlement of a flexible footing."""

    w: Real = quantity("m", "settlement")
    I_w: Real = quantity("", "influence factor, w E / (q B)")

    def _title(self) -> str:
        return "Immediate settlement"


def immediate(
    *,
    q: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    E: ArrayLike,
    nu: ArrayLike,
    H: ArrayLike = np.inf,
    x: ArrayLike = 0,
    y: ArrayLike = 0,
) -> Immediate:
    r"""Return the settlement of a flexible rectangle on an elastic layer.

    .. math:: w = \frac{qB}{E} I_w, \qquad
              I_w = \frac{1}{qB}\int_0^H [\sigma_z - \nu(\sigma_x + \sigma_y)]\,dz

    Parameters
    ----------
    q, B, L, x, y
        As in `stress.rectangle`, in kPa and m; q is the net pressure.
    E, nu
        Young's modulus in kPa and Poisson's ratio: E_u and 0.5 for undrained clay.
    H
        Thickness of the layer below the base in m. A strip needs a finite one.

    Notes
    -----
    Source: the Bibbona report (2022), section 7.2. The stresses are those of a half-space.

    Examples
    --------
    >>> round(immediate(q=100, B=2, L=2, E=20e3, nu=0.5).I_w, 3)
    0.842
    """
    q, B, L, nu, x, y = checked(q=q, B=B, L=L, nu=nu, x=x, y=y)
    E, H = number("E", E, above=0, unit="kPa"), number("H", H, at_least=0, infinite=True)
    size = common_shape(q=q, B=B, L=L, nu=nu, x=x, y=y, E=E, H=H)
    require(np.isfinite(L) | np.isfinite(H), "a strip on endless soil settles without end; give H")
    finite = np.isfinite(H)
    below = _displacement(B, L, x, y, np.where(finite, H, 1.0), nu) * finite
    I_w = (_displacement(B, L, x, y, np.zeros(()), nu) - below) / B
    return Immediate(plain(q * B * I_w / E, size), plain(I_w, size))


def _displacement(B: Array, L: Array, x: Array, y: Array, z: Array, nu: Array) -> Real:
    """Return E/q times the downward movement at depth z in a half-space."""
    z, total = np.maximum(z, SURFACE), 0.0
    for sign, a, b in corners(B, L, x, y):
        reach = a * np.arcsinh(b / np.hypot(a, z)) + b * np.arcsinh(a / np.hypot(b, z))
        solid = np.arctan(a * b / (z * np.sqrt(a * a + b * b + z * z)))
        total = total + sign * (2 * (1 - nu) * reach - (1 - 2 * nu) * z * solid)
    return (1 + nu) / (2 * np.pi) * total


def skempton_bjerrum(*, A: ArrayLike, H_over_B: ArrayLike, shape: str = "circle") -> Real:
    r"""Return β, the share of the oedometric settlement that consolidation delivers.

    .. math:: \beta = A + \alpha(1 - A), \qquad
              \alpha = \int_0^H \Delta\sigma_3\,dz \Big/ \int_0^H \Delta\sigma_1\,dz

    A is Skempton's parameter, from −0.5 to 2. `H_over_B` ≥ 0 is the clay's thickness over the
    width or diameter. `shape` is "circle" or "strip". All are pure numbers.

    Notes
    -----
    Source: Skempton and Bjerrum, as given in the Bibbona report (2022), section 7.2, with α
    integrated on the centre line for Poisson's ratio 0.5 in place of their chart.

    Examples
    --------
    >>> round(skempton_bjerrum(A=0.5, H_over_B=0.5), 3)
    0.75
    """
    A = number("A", A, at_least=-0.5, at_most=2)
    ratio = number("H_over_B", H_over_B, at_least=0, infinite=True)
    common_shape(A=A, H_over_B=ratio)
    h = 2 * np.minimum(ratio, 1e100)
    if choice("shape", shape, ("circle", "strip")) == "circle":
        R = np.hypot(1, h)
        # The integrals with their common factor h taken out, so that h → 0 is exact.
        straight, sag = (1 + h / (1 + R)) / (R + h), h / (R * (1 + R))
        alpha = (straight - sag / 2) / (straight + sag)
    else:
        mean = h * np.arctan2(1, h)
        alpha = divide(mean, mean + np.log1p(h * h), 1.0) * np.isfinite(ratio)
    return plain(A + alpha * (1 - A))


def undrained_modulus(*, cu: ArrayLike, OCR: ArrayLike, Ip: ArrayLike) -> Real:
    r"""Return an empirical first estimate of E_u in kPa.

    .. math:: E_u = K_u c_u

    K_u falls from 800 to 100 with the overconsolidation ratio (at least 1; steps at 3 and 5) and
    the plasticity index `Ip` (a fraction up to 2; steps at 0.3 and 0.5). c_u is in kPa.

    Notes
    -----
    Source: the Bibbona report (2022), section 7.2.

    Examples
    --------
    >>> undrained_modulus(cu=30, OCR=1.5, Ip=0.4)
    12000.0
    """
    cu, OCR = number("cu", cu, above=0, unit="kPa"), number("OCR", OCR, at_least=1)
    Ip = number("Ip", Ip, at_least=0, at_most=2, unit="(a fraction, not per cent)")
    common_shape(cu=cu, OCR=OCR, Ip=Ip)
    table = np.array([[800, 400, 200], [500, 300, 150], [300, 200, 100]])
    return plain(cu * table[1 * (OCR >= 3) + (OCR > 5), 1 * (Ip >= 0.3) + (Ip > 0.5)])
