"""The codes' response spectra. All have one shape, and differ in its corners."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, caution, choice, number, plain, require, scalar
from geonb._results import Result, quantity

G = 9.81

# S_s = a − b F0 ag within its bounds, and C_c = c Tc*^−d.
_NTC = {
    "A": (1.0, 0.0, 1.0, 1.0, 1.0, 0.0),
    "B": (1.4, 0.4, 1.0, 1.2, 1.10, 0.20),
    "C": (1.7, 0.6, 1.0, 1.5, 1.05, 0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, 0.50),
    "E": (2.0, 1.1, 1.0, 1.6, 1.15, 0.40),
}
# S, T_B, T_C and T_D.
_EC8 = {
    1: {
        "A": (1.0, 0.15, 0.4, 2.0), "B": (1.2, 0.15, 0.5, 2.0), "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0), "E": (1.4, 0.15, 0.5, 2.0),
    },
    2: {
        "A": (1.0, 0.05, 0.25, 1.2), "B": (1.35, 0.05, 0.25, 1.2), "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2), "E": (1.6, 0.05, 0.25, 1.2),
    },
}  # fmt: skip
_OPCM = {"A": _EC8[1]["A"], "D": _EC8[1]["D"]} | dict.fromkeys("BCE", (1.25, 0.15, 0.5, 2.0))
_VERTICAL = (1.0, 0.05, 0.15, 1.0)


@dataclass(frozen=True, kw_only=True)
class Spectrum(Result):
    """A spectrum of acceleration in g. Call it with periods from 0 to 4 s.

    It runs straight from `start` to `plateau` at T_B, stays there to T_C, then falls as 1/T, and
    from T_D as 1/T². `q` is None for an elastic spectrum.
    """

    code: str
    ground: str
    vertical: bool
    damping: float
    q: float | None
    ag: float = quantity("g", "peak acceleration on rock", "a_g")
    Ss: float = quantity("", "amplification by the soil", "S_s")
    ST: float = quantity("", "amplification by the relief", "S_T")
    Cc: float | None = quantity("", "stretch of T_C by the soil", "C_c", default=None)
    F: float = quantity("", "peak amplification: F_0, or F_v if vertical")
    TB: float = quantity("s", "start of the plateau", "T_B")
    TC: float = quantity("s", "end of the plateau", "T_C")
    TD: float = quantity("s", "start of constant displacement", "T_D")
    start: float = quantity("g", "value at T = 0")
    plateau: float = quantity("g", "value from T_B to T_C")
    floor: float = quantity("g", "least value past the plateau")

    @property
    def amax(self) -> float:
        """The peak acceleration at the surface in g, a_g S_s S_T, for a horizontal spectrum."""
        return self.ag * self.Ss * self.ST

    def __call__(self, T: ArrayLike) -> Real:
        T = number("T", T, at_least=0, unit="s")
        caution(T <= 4, "the codes' spectra end at 4 s", T=T)
        rising = self.start + (self.plateau - self.start) * T / self.TB
        falling = self.plateau * self.TC / np.maximum(T, self.TC) * self.TD / np.maximum(T, self.TD)
        return plain(np.where(T < self.TB, rising, np.maximum(falling, self.floor)))

    def displacement(self, T: ArrayLike) -> Real:
        r"""Return the elastic spectral displacement in m, at periods T from 0 to 4 s.

        .. math:: S_{De} = S_e\,g\,(T / 2\pi)^2

        Examples
        --------
        >>> round(ec8_spectrum(ag=0.25, ground="A").displacement(2), 3)
        0.124
        """
        require(self.q is None, "displacements come from the elastic spectrum; leave out q")
        return plain(self(T) * G * (number("T", T) / (2 * np.pi)) ** 2)

    def _title(self) -> str:
        kind = "elastic" if self.q is None else f"design (q = {self.q:g})"
        direction = "Vertical" if self.vertical else "Horizontal"
        return f"{direction} {kind} spectrum: {self.code}, ground {self.ground}"


def _spectrum(
    code: str, ground: str, vertical: bool, ag: float, ST: float, damping: float, q: float | None,
    corners: tuple[float, ...], start: float, F: float, floor: float,
) -> Spectrum:  # fmt: skip
    """`start` and `F` multiply the surface acceleration, and `floor` multiplies ag."""
    Ss, TB, TC, TD = corners
    ST, damping = (
        scalar("ST", ST, at_least=1, at_most=2),
        scalar("damping", damping, at_least=0, below=1),
    )
    floor = scalar("floor", floor, at_least=0, at_most=1)
    if q is None:
        eta = max(math.sqrt(10 / (5 + 100 * damping)), 0.55)
    else:
        require(damping == 0.05, "q takes the place of damping; give one of them", damping=damping)
        eta = 1 / (q := scalar("q", q, at_least=1))
    surface = ag * Ss * ST
    return Spectrum(
        code=code, ground=ground, vertical=bool(choice("vertical", vertical, (True, False))),
        damping=damping, q=q, ag=ag, Ss=Ss, ST=ST, F=F, TB=TB, TC=TC, TD=TD,
        start=surface * start, plateau=surface * eta * F, floor=0.0 if q is None else floor * ag,
    )  # fmt: skip


def _ag(ag: float) -> float:
    ag = scalar("ag", ag, at_least=0, at_most=2, unit="g")
    caution(ag <= 0.6, "this is above any code's map: is it in g, and not in g/10 or m/s²?", ag=ag)
    return ag


def ntc_spectrum(
    *,
    ag: float,
    F0: float,
    Tc_star: float,
    ground: str,
    ST: float = 1,
    damping: float = 0.05,
    q: float | None = None,
    vertical: bool = False,
    floor: float = 0.2,
) -> Spectrum:
    r"""Return the spectrum of NTC 2008 and 2018, which agree.

    .. math:: S_e = a_g S_s S_T\,\eta F_0 \text{ on the plateau}, \quad T_C = C_c T_C^*, \quad
              T_B = T_C/3, \quad T_D = 4a_g + 1.6

    Parameters
    ----------
    ag, F0, Tc_star
        The site's hazard: acceleration on rock in g, amplification (2.2 or more) and period in s.
    ground, ST
        Category "A" to "E", and the topographic factor, from 1 to 1.4 in the code.
    damping, q
        Damping ratio as a fraction; or a behaviour factor of at least 1, for the design spectrum.
    vertical
        Give the vertical spectrum.
    floor
        A design spectrum stays above this share of ag.

    Notes
    -----
    Source: NTC 2018, section 3.2.3, in a public transcription, checked against the Bibbona report
    and the official workbook.

    Examples
    --------
    >>> round(ntc_spectrum(ag=0.1266, F0=2.559, Tc_star=0.282, ground="C").TC, 3)
    0.45
    """
    ag, F0 = _ag(ag), scalar("F0", F0, above=0)
    Tc_star = scalar("Tc_star", Tc_star, above=0, at_most=1.5, unit="s")
    caution(F0 >= 2.2, "the NTC take F0 as at least 2.2", F0=F0)
    a, b, least, most, c, d = _NTC[choice("ground", ground, _NTC)]
    common = ("ntc", ground, vertical, ag, ST, damping, q)
    if vertical:
        share = 1.35 * math.sqrt(ag)
        return _spectrum(*common, _VERTICAL, share, share * F0, floor)
    Cc = c * Tc_star**-d
    corners = (min(max(a - b * F0 * ag, least), most), Cc * Tc_star / 3, Cc * Tc_star, 4 * ag + 1.6)
    return replace(_spectrum(*common, corners, 1, F0, floor), Cc=Cc)


def ec8_spectrum(
    *,
    ag: float,
    ground: str,
    kind: int = 1,
    ST: float = 1,
    damping: float = 0.05,
    q: float | None = None,
    vertical: bool = False,
) -> Spectrum:
    r"""Return the recommended spectrum of EN 1998-1:2004, of type `kind`, 1 or 2.

    .. math:: S_e = 2.5\,a_g S\,\eta \text{ on the plateau}; \quad 3.0\,a_{vg}\,\eta
              \text{ if vertical}

    `ag` (g) includes the importance factor. The other arguments are as in `ntc_spectrum`.

    Notes
    -----
    Source: public transcriptions. Unconfirmed: the design spectrum, which starts at 2/3 of the
    surface acceleration, has 2.5/q in both directions, and stays above 0.2 of the acceleration.

    Examples
    --------
    >>> round(ec8_spectrum(ag=0.2, ground="B")(0.3), 6)
    0.6
    """
    corners = _EC8[choice("kind", kind, _EC8)][choice("ground", ground, "ABCDE")]
    share = {1: 0.9, 2: 0.45}[kind] if vertical else 1.0
    start, F = (1.0, 3.0 if vertical else 2.5) if q is None else (2 / 3, 2.5)
    common = ("ec8", ground, vertical, _ag(ag), ST, damping, q)
    return _spectrum(
        *common, _VERTICAL if vertical else corners, share * start, share * F, share * 0.2
    )


def opcm_spectrum(
    *,
    zone: int,
    ground: str,
    ST: float = 1,
    damping: float = 0.05,
    q: float | None = None,
    vertical: bool = False,
) -> Spectrum:
    r"""Return the spectrum of OPCM 3274 of 2003, for `zone` 1 to 4 (0.35, 0.25, 0.15, 0.05 g).

    .. math:: S_e = 2.5\,a_g S\,\eta \text{ on the plateau}; \quad 0.9 \cdot 3.0\,a_g\,\eta
              \text{ if vertical}

    The other arguments are as in `ntc_spectrum`. The spectrum for damage is the elastic one over
    2.5.

    Notes
    -----
    Source: Aztec Informatica (2009), section 14, with the handbook's erratum. It gives no floor.

    Examples
    --------
    >>> round(opcm_spectrum(zone=2, ground="C")(1), 4)
    0.3906
    """
    zones = {1: 0.35, 2: 0.25, 3: 0.15, 4: 0.05}
    corners = _OPCM[choice("ground", ground, "ABCDE")]
    common = ("opcm3274", ground, vertical, zones[choice("zone", zone, zones)], ST, damping, q)
    return _spectrum(*common, *((_VERTICAL, 0.9, 2.7, 0) if vertical else (corners, 1, 2.5, 0)))
