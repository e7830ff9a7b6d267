"""What the water table does to the surcharge and to the weight under the base."""

import numpy as np

from geonb._checks import Array, Real, caution, require


def stresses(
    *,
    D: Array,
    B_eff: Array,
    gamma: Array,
    gamma_sat: Array,
    water_depth: Array,
    gamma_w: Array,
    total: bool,
) -> tuple[Real, Real, Real]:
    """Return the surcharge q, the pore pressure u at the base, and the unit weight below it."""
    if np.isinf(water_depth).all():
        return gamma * D, 0.0, gamma
    dry_share = np.clip((water_depth - D) / B_eff, 0, 1)
    require(
        (gamma_sat >= gamma_w) | (dry_share == 1),
        "saturated soil cannot be lighter than water (give total, not buoyant, unit weights)",
        gamma_sat=gamma_sat,
        gamma_w=gamma_w,
    )
    caution(gamma_sat >= gamma, "soil gains weight on saturation", gamma_sat=gamma_sat, gamma=gamma)
    dry = np.clip(water_depth, 0, D)
    wet_weight = gamma_sat if total else gamma_sat - gamma_w
    q = gamma * dry + wet_weight * (D - dry)
    if total:
        q = q + gamma_w * np.maximum(-water_depth, 0)
    u = gamma_w * np.maximum(D - water_depth, 0)
    return q, u, wet_weight + dry_share * (gamma - wet_weight)
