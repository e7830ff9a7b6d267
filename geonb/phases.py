"""Solids, water and air: from any sufficient set of a soil's quantities, all the rest."""

from dataclasses import dataclass

import numpy as np

from geonb._checks import GAMMA_W, Array, InputError, choice, require, scalar
from geonb._results import Result, quantity

__all__ = ["Phases", "solve"]


@dataclass(frozen=True, kw_only=True)
class Phases(Result):
    """A soil's state. Volumes and weights are None unless one of them was given."""

    e: float = quantity("", "void ratio")
    n: float = quantity("", "porosity")
    S: float = quantity("", "degree of saturation")
    w: float = quantity("", "water content")
    Gs: float = quantity("", "specific gravity of the grains", "G_s")
    G: float = quantity("", "specific gravity of the whole")
    gamma: float = quantity("kN/m³", "unit weight", "γ")
    gamma_d: float = quantity("kN/m³", "dry unit weight", "γ_d")
    gamma_sat: float = quantity("kN/m³", "saturated unit weight", "γ_sat")
    gamma_buoyant: float = quantity("kN/m³", "buoyant unit weight", "γ′")
    gamma_s: float = quantity("kN/m³", "unit weight of the grains", "γ_s")
    V: float | None = quantity("m³", "total volume", default=None)
    Vs: float | None = quantity("m³", "volume of solids", "V_s", default=None)
    Vv: float | None = quantity("m³", "volume of voids", "V_v", default=None)
    Vw: float | None = quantity("m³", "volume of water", "V_w", default=None)
    Va: float | None = quantity("m³", "volume of air", "V_a", default=None)
    W: float | None = quantity("kN", "total weight", default=None)
    Ws: float | None = quantity("kN", "weight of solids", "W_s", default=None)
    Ww: float | None = quantity("kN", "weight of water", "W_w", default=None)


def _definitions(gamma_w: float) -> dict[str, tuple[Array, Array]]:
    """Each quantity is a ratio of two sums of V_s, V_w, V_a, W_s and a unit of size."""
    Vs, Vw, Va, Ws, one = np.eye(5)
    Ws, Ww, Vv = gamma_w * Ws, gamma_w * Vw, Vw + Va
    V, W = Vs + Vv, Ws + Ww
    ratios = {
        "e": (Vv, Vs), "n": (Vv, V), "S": (Vw, Vv), "w": (Ww, Ws), "Gs": (Ws, gamma_w * Vs),
        "G": (W, gamma_w * V), "gamma": (W, V), "gamma_d": (Ws, V), "gamma_s": (Ws, Vs),
        "gamma_sat": (Ws + gamma_w * Vv, V), "gamma_buoyant": (Ws - gamma_w * Vs, V),
    }  # fmt: skip
    amounts = {"V": V, "Vs": Vs, "Vv": Vv, "Vw": Vw, "Va": Va, "W": W, "Ws": Ws, "Ww": Ww}
    return ratios | {name: (amount, one) for name, amount in amounts.items()}


def _value(definition: tuple[Array, Array], states: Array) -> float | None:
    """Return a quantity if it is the same in all the states still possible."""
    top, bottom = (states @ part for part in definition)
    if np.linalg.norm(bottom) < 1e-12:
        return None
    value = top @ bottom / (bottom @ bottom)
    return float(value) if np.linalg.norm(top - value * bottom) < 1e-9 else None


def solve(*, gamma_w: float = GAMMA_W, tolerance: float = 0.01, **known: float) -> Phases:
    r"""Return every phase quantity from those that are known.

    .. math:: S e = w G_s, \qquad \gamma = \frac{G_s + S e}{1 + e}\,\gamma_w

    Parameters
    ----------
    **known
        Any fields of `Phases`, in kN and m, with n, S and w as fractions. Three independent
        ratios fix the state, and a volume or a weight fixes the size.
    tolerance
        How far a redundant value may be from what the earlier ones imply, as a fraction.

    Notes
    -----
    Source: the definitions in Aztec Informatica (2009), section 4. Each known value is one linear
    equation, so no table of special cases is needed. Too few values, or values that contradict
    each other, raise InputError with the names.

    Examples
    --------
    >>> round(solve(gamma=19, w=0.2, Gs=2.7).e, 3)
    0.673
    """
    definitions = _definitions(scalar("gamma_w", gamma_w, above=0))
    tolerance = scalar("tolerance", tolerance, at_least=0, below=1)
    amounts = [name for name, (_, bottom) in definitions.items() if bottom[4]]
    for name, value in known.items():
        choice("a known quantity", name, definitions)
        most = {"n": 1, "S": 1, "w": 15}.get(name)
        known[name] = scalar(
            name, value, at_least=0, at_most=most, unit="(a fraction)" if most else ""
        )
    size = max((known[name] for name in amounts if name in known), default=0.0)

    states = np.eye(5)
    used: list[str] = []
    for name, value in known.items():
        scale = size or 1 if name in amounts else 1
        given = ", ".join(used)
        implied = _value(definitions[name], states)
        if implied is None:
            top, bottom = definitions[name]
            equation = states @ (top - value / scale * bottom)
            states = np.linalg.svd(equation[None])[2][1:] @ states
            used.append(name)
        elif (
            abs(implied * scale - value)
            > tolerance * max(value, abs(implied * scale)) + 1e-9 * scale
        ):
            raise InputError(
                f"{name} = {value:g} contradicts {given}, which give {implied * scale:.4g}"
            )
    given = ", ".join(used)
    found = {name: _value(definition, states) for name, definition in definitions.items()}
    if missing := [name for name, value in found.items() if value is None and name not in amounts]:
        needed = len(states) - (1 if size else 2)
        require(needed > 0, f"{given} contradict each other: they leave no soil")
        raise InputError(f"too little is known: give {needed} more of {', '.join(missing)}")

    values = {k: v * (size if k in amounts else 1) for k, v in found.items() if v is not None}
    sound = {
        "e": values["e"] > 0,
        "Gs": values["Gs"] > 0,
        "S": -1e-9 <= values["S"] <= 1 + tolerance,
    }
    for name, possible in sound.items():
        require(possible, f"{given} contradict each other: they give {name} = {values[name]:.4g}")
    return Phases(
        **{k: 0.0 if abs(v) < 1e-14 else v for k, v in values.items() if size or k not in amounts}
    )
