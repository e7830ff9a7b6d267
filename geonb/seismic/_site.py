"""The ground under a site, and how rare an earthquake to design for."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, caution, choice, common_shape, number, plain, require, scalar
from geonb._results import Result, quantity
from geonb.ground import Profile

EDITIONS = ("ntc2018", "ntc2008", "ec8", "opcm3274")
_EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}


@dataclass(frozen=True)
class Ground(Result):
    """A ground category from shear wave velocities."""

    category: str = quantity("", "ground category")
    Vs: float = quantity("m/s", "V_s,eq under NTC 2018, otherwise V_s,30", "V_s")
    depth: float = quantity("m", "depth over which it is averaged", "H")
    bedrock: float = quantity("m", "depth to V_s of 800 m/s")


def ground_category(profile: Profile, *, code: str, top: float = 0) -> Ground:
    r"""Return the category of a profile whose layers have `Vs` in m/s.

    .. math:: V_s = H \Big/ \sum h_i / V_{s,i}

    H is 30 m below the depth `top` (m) of the foundation, or under "ntc2018" the depth to bedrock
    if that is less. `code` may also be "ntc2008", "ec8" or "opcm3274". Ground that fits no
    category is "S1" or "S2", and needs a site response study, as does any that may liquefy.

    Notes
    -----
    Source: Aztec Informatica (2009), sections 14 and 15; NTC 2018 in a public transcription.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> site = Profile([Layer(thickness=25, Vs=250), Layer(thickness=50, Vs=900)])
    >>> [ground_category(site, code=code).category for code in ("ntc2008", "ntc2018")]
    ['C', 'E']
    """
    require(isinstance(profile, Profile), "profile must be a ground.Profile")
    choice("code", code, EDITIONS)
    top = scalar("top", top, at_least=0, below=profile.boundaries[-1], unit="m")
    bedrock = np.inf
    for i, start, _ in profile.spans(top, profile.boundaries[-1]):
        if start - top <= 30 and profile.need(i, "Vs") >= 800:
            bedrock = start - top
            break
    depth = 30.0 if code != "ntc2018" or not bedrock else min(bedrock, 30.0)
    Vs = round(profile.average("Vs", top, top + depth, harmonic=True), 9)
    cover = profile.average("Vs", top, top + bedrock, harmonic=True) if 0 < bedrock <= 30 else Vs
    if bedrock <= 3 and (code == "ntc2018" or Vs > 800):
        category = "A"
    elif bedrock <= (30 if code == "ntc2018" else 20) and 100 <= round(cover, 9) < 360:
        category = "E"
    elif Vs > 800 and code == "ntc2008":
        category = "S2"  # rock under more cover than A allows
    else:
        limits = {"S1": 100, "D": 180, "C": 360, "B": np.inf if code == "ntc2018" else 800.000001}
        category = next((name for name, limit in limits.items() if Vs < limit), "A")
    caution(category[0] != "S", f"ground {category} has no code spectrum; study the site", Vs=Vs)
    return Ground(category, Vs, depth, float(bedrock))


def vs_from_vp(*, Vp: ArrayLike, nu: ArrayLike) -> Real:
    r"""Return V_s from V_p (m/s, above 0) and Poisson's ratio, from 0 to below 0.5.

    .. math:: V_s = V_p\sqrt{\frac{1 - 2\nu}{2(1 - \nu)}}

    Notes
    -----
    Source: Aztec Informatica (2009), section 15. Under water V_p is the water's, and is useless.

    Examples
    --------
    >>> round(vs_from_vp(Vp=600, nu=1 / 3), 6)
    300.0
    """
    Vp, nu = number("Vp", Vp, above=0, unit="m/s"), number("nu", nu, at_least=0, below=0.5)
    common_shape(Vp=Vp, nu=nu)
    return plain(Vp * np.sqrt((0.5 - nu) / (1 - nu)))


def vs_ohta_goto(*, N: ArrayLike, z: ArrayLike, soil: str, age: str) -> Real:
    r"""Return an empirical V_s in m/s from the SPT count N at depth z (m), both above 0.

    .. math:: V_s = 54.33\,N^{0.173}\,\alpha\,\beta\,(z/0.303)^{0.193}

    `age` is "holocene" (α = 1) or "pleistocene" (1.303); `soil` is "clay" (β = 1) or "sand"
    (1.086).

    Notes
    -----
    Source: Ohta and Goto (1978), as given in Aztec Informatica (2009), section 15.

    Examples
    --------
    >>> round(vs_ohta_goto(N=20, z=10, soil="sand", age="holocene"))
    195
    """
    ages, soils = {"holocene": 1, "pleistocene": 1.303}, {"clay": 1, "sand": 1.086}
    N, z = number("N", N, above=0), number("z", z, above=0, unit="m")
    common_shape(N=N, z=z)
    factor = ages[choice("age", age, ages)] * soils[choice("soil", soil, soils)]
    return plain(54.33 * factor * N**0.173 * (z / 0.303) ** 0.193)


def vs_yoshida(*, N: ArrayLike, sigma_v: ArrayLike, soil: str = "any") -> Real:
    r"""Return an empirical V_s in m/s from the SPT count and σ′_v (kPa), both above 0.

    .. math:: V_s = \beta\,N^{0.25}\,\sigma_v'^{\,0.14}

    `soil` is "any" (β = 55) or "fine sand" (49).

    Notes
    -----
    Source: Yoshida and others (1988), as given in Aztec Informatica (2009), section 15, with the
    handbook's erratum. That the stress is in kPa is unconfirmed.

    Examples
    --------
    >>> round(vs_yoshida(N=16, sigma_v=100))
    210
    """
    N, stress = number("N", N, above=0), number("sigma_v", sigma_v, above=0, unit="kPa")
    common_shape(N=N, sigma_v=stress)
    soils = {"any": 55, "fine sand": 49}
    return plain(soils[choice("soil", soil, soils)] * N**0.25 * stress**0.14)


def return_period(*, VN: ArrayLike, CU: ArrayLike, limit_state: str) -> Real:
    r"""Return the return period in years, for a nominal life VN in years, above 0.

    .. math:: T_R = -V_N C_U / \ln(1 - P)

    `CU` is 0.7, 1, 1.5 or 2 for classes of use I to IV. P is 81%, 63%, 10% or 5% for the
    `limit_state` "SLO", "SLD", "SLV" or "SLC".

    Notes
    -----
    Source: NTC, as used in both design reports. The hazard is tabulated from 30 to 2475 years,
    and NTC 2008 takes V_N C_U as at least 35 years: apply those limits yourself.

    Examples
    --------
    >>> round(return_period(VN=50, CU=1, limit_state="SLV"))
    475
    """
    VN, CU = number("VN", VN, above=0, unit="years"), number("CU", CU, above=0)
    common_shape(VN=VN, CU=CU)
    return plain(-VN * CU / np.log1p(-_EXCEEDANCE[choice("limit_state", limit_state, _EXCEEDANCE)]))
