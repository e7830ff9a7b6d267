"""What layers add to the general formula. The chapter on layered ground derives each part."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from geonb._checks import Real, divide
from geonb.bearing._factors import Friction
from geonb.bearing._footing import EffectiveArea
from geonb.bearing._result import Capacity
from geonb.bearing._strata import Stratum
from geonb.ground import Profile

# Empirical: fitted to bounds from limit analysis of strips.
_MOBILISED = 0.8  # of K_p sin φ, on the plug's sides
_WIDENING = 0.35  # of h tan φ
_CONFINING = 1.8  # of tan φ, times the geometric mean of q_s from cohesion and n
_DRAG = 0.5  # of the cohesion term, under a thick cover with no cohesion
_ROOF_DEPTH = 0.25  # widths: a cover this thick does half the harm that it can, by spreading
_MIXED = 0.42  # near the 2/(2 + π) that punching gives for two clays
_SHALLOWER = 0.6  # the share of Prandtl's depth that the self-weight term does not reach
_WEAKENING, _WEAK_REACH = 0.48, 2  # of clay's deficit, fading out at this many widths plus D
# Empirical, and not checked by limit analysis: the gain in side friction from strip to square.
_HOOP = 0.3
# Widths. Along a longer plug, friction at rest on its sides gives more than its end does.
_LONGEST = 10


def net(capacity: Capacity) -> Real:
    """Return what the soil carries beyond the stress beside it."""
    return np.maximum(capacity.q_lim - capacity.q, 0)


@lru_cache(maxsize=256)
def _stress_integral(profile: Profile, stratum: Stratum) -> float:
    """Return the integral of σ′_v through a stratum. It is linear but for the water table."""
    top, bottom = stratum.top, stratum.bottom
    z = np.array([top, np.clip(profile.water_depth, top, bottom), bottom])
    stress = profile.stresses(z).effective
    return float(np.diff(z) @ (stress[1:] + stress[:-1]) / 2)


def side_force(profile: Profile, stratum: Stratum, base: EffectiveArea) -> Real:
    """Return the shear force in kN/m on a vertical plane through a stratum."""
    phi = Friction.capped(stratum.material.phi)
    hoop = 1 + _HOOP * base.B_eff / base.L_eff
    friction = _MOBILISED * phi.root_Kp**2 * phi.sin * hoop * _stress_integral(profile, stratum)
    return friction + side_cohesion(stratum)


def side_cohesion(stratum: Stratum) -> float:
    """Return the part of that force that cohesion gives."""
    root_Kp = float(Friction.capped(stratum.material.phi).root_Kp)
    return stratum.material.c * root_Kp * stratum.thickness


def spreading_force(profile: Profile, stratum: Stratum) -> float:
    """Return the passive less the active force in kN/m, which pushes a stratum apart on a seam."""
    root_Kp = float(Friction.capped(stratum.material.phi).root_Kp)
    friction = (root_Kp**2 - root_Kp**-2) * _stress_integral(profile, stratum)
    return friction + 2 * (1 + root_Kp**-2) * side_cohesion(stratum)


def softness(stratum: Stratum) -> float:
    """Return h/K_p in m: a cover with more friction is squeezed as if it were thinner."""
    return stratum.thickness / float(Friction.capped(stratum.material.phi).root_Kp) ** 2


def confinement(cohesive_shear: Real, lower: Capacity, stratum: Stratum, reserve: Real) -> Real:
    """Return what a frictional stratum gains because its heave must break a cohesive cover."""
    tan_phi = Friction.capped(stratum.material.phi).tan
    return _CONFINING * tan_phi * np.sqrt(cohesive_shear * net(lower)) * np.maximum(reserve, 0)


def roof_share(z: float, B_eff: Real) -> Real:
    """Return the share of the footing's hold that is left under z m of cover, which spreads."""
    return 1 / (1 + z / (_ROOF_DEPTH * B_eff))


def drag_share(upper: Sequence[Stratum], stratum: Stratum, B_eff: Real, D: float) -> Real:
    """Return the share of a stratum's cohesion term that the strata above take, as they spread."""
    c = stratum.material.c
    return _DRAG * sum(
        (1 - x.material.c / c) * (roof_share(x.top - D, B_eff) - roof_share(x.bottom - D, B_eff))
        for x in upper
        if x.material.c < c
    )


def drag(capacity: Capacity, share: Real) -> Real:
    """Return that loss in kPa."""
    return share * np.maximum(capacity.terms.c, 0)


def nearness(z: float, B_eff: Real, D: float) -> Real:
    """Return how much weaker ground z m below the base is felt: 1 at the base, and fading to 0."""
    return np.maximum(1 - z / (_WEAK_REACH * B_eff + D), 0)


def weakening_share(stratum: Stratum) -> Real:
    """Return the share of the difference that a stratum loses to weaker ground at the base."""
    return _WEAKENING * (1 + Friction.capped(stratum.material.phi).sin)


def widening(stratum: Stratum) -> float:
    """Return the width in m that the loaded area gains through a stratum."""
    return _WIDENING * float(Friction.capped(stratum.material.phi).tan) * stratum.thickness


def passive_force(profile: Profile, stratum: Stratum, kh: Real) -> Real:
    """Return Rankine's net passive force in kN/m on the plug. The soil behind it takes no pull."""
    phi = Friction.capped(stratum.material.phi)
    friction = (phi.root_Kp**2 - phi.root_Kp**-2) * _stress_integral(profile, stratum)
    # Exactly the share of K_p − K_a that Mononobe and Okabe's coefficients leave.
    shaken = np.sqrt(np.maximum(1 - divide(kh, phi.tan, 0), 0))
    return shaken * friction + (1 - kh) * 2 * side_cohesion(stratum)


def face(base: EffectiveArea, across: Real) -> Real:
    """Return the plug's width against H: L′ or B′, and an ellipse between. `across` is cos²θ."""
    length = np.minimum(base.L_eff, _LONGEST * base.B_eff)
    return base.area / np.sqrt(base.B_eff**2 * across + length**2 * np.maximum(1 - across, 0))


def mixed_gain(upper: Capacity, stratum: Stratum) -> Real:
    """Return what an upper stratum adds to a general shear failure that passes through it."""
    return (_MIXED * net(upper) + upper.terms.c) * stratum.thickness / upper.B_eff


def depth_share(z: float, B_eff: Real, D: float) -> Real:
    """Return the share of the depth factors' gain that reaches a layer z m below the base."""
    # Over a shorter length, the loss could outrun the side shear of a plug in the same soil.
    length = np.maximum(B_eff, D)
    return length / (length + z)


def reach(capacity: Capacity, stratum: Stratum) -> Real:
    """Return the thickness in m below which a layer feels stronger ground under it."""
    phi = Friction.capped(stratum.material.phi)
    angle = np.pi / 4 + np.radians(phi.degrees) / 2
    prandtl = capacity.B_eff * np.exp(angle * phi.tan) / (2 * np.cos(angle) * phi.sec)
    # A square's mechanism is about half as deep.
    return (
        prandtl * (1 - _SHALLOWER * weight_share(capacity)) / (1 + capacity.B_eff / capacity.L_eff)
    )


def weight_share(capacity: Capacity) -> Real:
    """Return r, the self-weight term's share of the limit pressure."""
    return np.minimum(np.maximum(divide(capacity.terms.gamma, capacity.q_lim, 0), 0), 1)
