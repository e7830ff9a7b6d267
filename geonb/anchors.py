"""The pull-out resistance of grouted anchors. No partial factor is applied."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, choice, common_shape, number, plain, require
from geonb._results import Result, quantity

__all__ = ["Anchor", "bustamante_doix", "from_grout_pressure"]

# Bond = intercept (kPa) + slope × p_lim, and the bulb's diameter over the hole's.
_FITS = {
    ("sand", "single"): (0, 0.1, 1.15),
    ("sand", "repeated"): (0, 0.1, 1.5),
    ("clay", "single"): (33, 0.067, 1.2),
    ("clay", "repeated"): (95, 0.085, 1.5),
    ("marl", "single"): (100, 0.05, 1.15),
    ("marl", "repeated"): (133, 0.067, 1.5),
}
_BLOWS_PER_MPA = {"sand": 20, "clay": 15, "marl": 20}


@dataclass(frozen=True, kw_only=True)
class Anchor(Result):
    """The limit pull on an anchor."""

    T_lim: Real = quantity("kN", "limit pull")
    tau: Real = quantity("kPa", "bond stress", "τ")
    diameter: Real = quantity("m", "diameter of the bulb", "D_s")
    p_lim: Real = quantity("kPa", "pressuremeter limit", default=None)
    depth: Real = quantity("m", "cover over the middle of the bulb", "h_m", default=None)
    fs: Real = quantity("", "radial stress over the overburden", "f_s", default=None)


def _anchor(tau: Real, diameter: Real, surface: Real, **more: Real) -> Anchor:
    values = {"T_lim": np.pi * surface * tau, "tau": tau, "diameter": diameter, **more}
    return Anchor(
        **{
            name: plain(x, np.shape(values["T_lim"] + sum(more.values())))
            for name, x in values.items()
        }
    )


def from_grout_pressure(
    *,
    d: ArrayLike,
    length: ArrayLike,
    bond_length: ArrayLike,
    head_depth: ArrayLike,
    inclination: ArrayLike,
    gamma: ArrayLike,
    delta: ArrayLike,
    pressure: ArrayLike,
    KR: ArrayLike,
    expansion: ArrayLike = 1,
    backfill: ArrayLike = 0,
) -> Anchor:
    r"""Return the limit pull if a share K_R of the grouting pressure stays locked in.

    .. math:: T_{lim} = \pi\,\eta d\,L_f\,f_s\sigma_v\tan\delta, \qquad f_s = K_R\,p / \sigma_v

    Parameters
    ----------
    d, length, bond_length, head_depth
        Diameter of the hole, whole length, grouted length L_f, and depth of the head, in m.
    inclination, backfill, delta
        The anchor's dip, the ground's rise, and the bulb's friction angle, in degrees below 90.
    gamma, pressure
        Unit weight in kN/m³, and grouting pressure p in kPa.
    KR, expansion
        The share that stays, above 0 and up to 1, and the bulb's diameter over d, η ≥ 1.

    Notes
    -----
    Source: Aztec Informatica (2009), section 5. The overburden cancels, so check that `fs` is
    one the soil can hold: near the surface the ground lifts first.

    Examples
    --------
    >>> hole = dict(d=0.15, length=18, bond_length=8, head_depth=2, inclination=20)
    >>> round(from_grout_pressure(**hole, gamma=19, delta=30, pressure=600, KR=0.4).T_lim)
    522
    """
    given = {
        "d": d,
        "length": length,
        "bond_length": bond_length,
        "gamma": gamma,
        "pressure": pressure,
    }
    x = {name: number(name, value, above=0) for name, value in given.items()}
    x |= {
        "KR": number("KR", KR, above=0, at_most=1),
        "expansion": number("expansion", expansion, at_least=1),
    }
    x |= {"head_depth": number("head_depth", head_depth, at_least=0, unit="m")}
    x |= {"backfill": number("backfill", backfill, above=-90, below=90, unit="degrees")}
    x |= {
        k: number(k, v, at_least=0, below=90)
        for k, v in (("inclination", inclination), ("delta", delta))
    }
    common_shape(**x)
    rule = "the grouted part cannot be longer than the anchor"
    require(x["bond_length"] <= x["length"], rule, bond_length=bond_length, length=length)
    dip, rise, friction = (np.radians(x[name]) for name in ("inclination", "backfill", "delta"))
    reach = x["length"] - x["bond_length"] / 2
    depth = x["head_depth"] + reach * (np.sin(dip) + np.cos(dip) * np.tan(rise))
    require(
        depth > 0, "the bulb is not under the ground", inclination=inclination, backfill=backfill
    )
    radial, diameter = x["KR"] * x["pressure"], x["expansion"] * x["d"]
    fs = radial / (x["gamma"] * depth)
    return _anchor(
        radial * np.tan(friction), diameter, diameter * x["bond_length"], depth=depth, fs=fs
    )


def bustamante_doix(
    *,
    soil: str,
    injection: str,
    d: ArrayLike,
    bond_length: ArrayLike,
    p_lim: ArrayLike | None = None,
    N: ArrayLike | None = None,
    expansion: ArrayLike | None = None,
    shaft_length: ArrayLike = 0,
) -> Anchor:
    r"""Return the empirical limit pull of an anchor or a micropile.

    .. math:: T_{lim} = \pi\,(\alpha d\,L_f + d\,L_s)\,\tau, \qquad \tau = a + b\,p_{lim}

    Parameters
    ----------
    soil, injection
        "sand", "clay" or "marl", and "single" or "repeated".
    d, bond_length
        Diameter of the hole and grouted length L_f, in m.
    p_lim, N
        Ménard's limit pressure in kPa, or else the SPT count, above 0.
    expansion
        α ≥ 1. By default 1.15 (1.2 in clay) for a single injection, and 1.5 for repeated ones.
    shaft_length
        A further length L_s bonded at the hole's diameter, as in a micropile. An anchor's free
        length is sleeved, and does not count.

    Notes
    -----
    Source: straight-line fits to the charts of Bustamante and Doix (1985), as given in Aztec
    Informatica (2009), section 7. They do not pass through zero, so flatter very soft ground.

    Examples
    --------
    >>> round(bustamante_doix(soil="sand", injection="repeated", d=0.15, bond_length=8, N=30).T_lim)
    848
    """
    choice("soil", soil, _BLOWS_PER_MPA)
    intercept, slope, usual = _FITS[soil, choice("injection", injection, ("single", "repeated"))]
    require((p_lim is None) != (N is None), "give p_lim or N, and not both")
    if p_lim is None:
        p_lim = 1000 * number("N", N, above=0) / _BLOWS_PER_MPA[soil]
    p_lim, d = number("p_lim", p_lim, above=0, unit="kPa"), number("d", d, above=0, unit="m")
    bond, shaft = (
        number("bond_length", bond_length, above=0),
        number("shaft_length", shaft_length, at_least=0),
    )
    expansion = number("expansion", usual if expansion is None else expansion, at_least=1)
    common_shape(p_lim=p_lim, d=d, bond_length=bond, shaft_length=shaft, expansion=expansion)
    return _anchor(
        intercept + slope * p_lim, expansion * d, d * (expansion * bond + shaft), p_lim=p_lim
    )
