"""Reductions that any method may take: punching, footing size and earthquake."""

import numpy as np

from geonb._checks import Array, Real, caution, choice, divide
from geonb.bearing._corrections import State
from geonb.bearing._result import Terms


def further_factors(
    s: State,
    given: dict[str, Array],
    large_footing: bool,
    *,
    B: Real,
    c: Real,
    q: Real,
    gamma: Real,
) -> tuple[dict[str, Terms], dict[str, Real]]:
    """Return the factors that were asked for, and the rigidity indices if there are any."""
    factors, rigidity = {}, {}
    frictional = s.phi.tan > 0
    if "shear_modulus" in given:
        index = divide(given["shear_modulus"], c + (q + gamma * B / 2) * s.phi.tan, np.inf)
        critical = 0.5 * np.exp((3.3 - 0.45 * s.aspect) * s.phi.root_Kp)
        factors["punching"] = _punching(s, np.minimum(index, critical), index < critical)
        rigidity = {"Ir": index, "Ir_critical": critical}
    if choice("large_footing", large_footing, (True, False)):
        factors["size"] = Terms(gamma=np.clip(1 - 0.25 * np.log10(B / 2), 0, 1))
    if np.any(kh := given.get("kh_soil", 0)):
        factors["kinematic"] = Terms(gamma=_reserve(kh, s) ** 0.45)
    if np.any(kh := given.get("kh_structure", 0)):
        caution(
            (kh == 0) | (s.H == 0) | ~frictional,
            "inertia is counted twice if H_B or H_L already holds the seismic force",
            kh_structure=kh,
            H=s.H,
        )
        z = _reserve(kh, s) ** 0.35
        factors["inertial"] = Terms(1 - 0.32 * kh * frictional, z, z)
    return factors, rigidity


def _reserve(kh: Real, s: State) -> Array:
    """Return the share of friction that the earthquake leaves. Clay has none to lose."""
    return np.maximum(1 - divide(kh, s.phi.tan, 0.0), 0)


def _punching(s: State, index: Array, punches: Real) -> Terms:
    sin = s.phi.sin
    power = (0.6 * s.aspect - 4.4) * s.phi.tan + 3.07 * sin * np.log10(2 * index) / (1 + sin)
    loss = -np.expm1(np.minimum(power, 0)) * punches
    clay = np.where(punches, np.clip(0.32 + 0.12 * s.aspect + 0.6 * np.log10(index), 0, 1), 1)
    return Terms(np.where(s.phi.tan > 0, s.cohesion_factor(loss), clay), 1 - loss, 1 - loss)
