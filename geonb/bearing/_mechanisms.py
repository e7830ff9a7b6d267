"""What layers add to the general formula. The chapter on layered ground derives each part."""

from functools import lru_cache

import numpy as np

from geonb._checks import Real, divide
from geonb.bearing._factors import Friction
from geonb.bearing._footing import EffectiveArea
from geonb.bearing._result import Capacity
from geonb.bearing._strata import Stratum
from geonb.ground import Profile

# Empirical: fitted to bounds from limit analysis of strips.
_MOBILISED = 0.77  # of K_p sin φ, on the plug's sides
_WIDENING = 0.1  # of h tan φ
_CONFINING = 0.25  # of the cohesive side shear, which acts as surcharge on the heaving soil
_THRUST = 0.5  # of the net passive force on the plug
_MIXED = 0.42  # near the 2/(2 + π) that punching gives for two clays
_COVER_DEPTH = 0.5  # widths: a cover this thick costs half the cohesion term that it lacks
_SHALLOWER = 0.62  # the share of Prandtl's depth that the self-weight term does not reach
_SQUEEZING = 0.2  # of the net capacity, on clay
_LOCKING = 2.6  # of tan φ: how much faster than 1/h a frictional layer gains as it thins
_ROOF_DEPTH = 0.2  # widths: a roof this thick costs the gain half the cohesion term that it lacks
_HELD_DOWN = 0.7  # of the side shear: squeezed soil must lift the ground above it
_SPREADING = 0.6  # of the pressure that pushes a cover apart, for each width of its thickness
_WEAKENING, _WEAK_REACH = 0.55, 2  # of a deficit at the base, fading out at this many widths
# Empirical, and not checked by limit analysis: the gain in side friction from strip to square.
_HOOP = 0.3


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
    """Return what a stratum adds, in kN/m on each side, when it is pushed apart on a seam."""
    root_Kp = float(Friction.capped(stratum.material.phi).root_Kp)
    friction = (root_Kp**4 - 1) * _stress_integral(profile, stratum)
    return _SPREADING * (friction / 2 + (root_Kp**2 + 1) * side_cohesion(stratum))


def confinement(cohesive_shear: Real, lower: Capacity, reserve: Real) -> Real:
    """Return what a frictional layer gains because its heave must break a cohesive cover."""
    return _CONFINING * cohesive_shear * (lower.Nq - 1) * np.maximum(reserve, 0)


def weakening_share(z: float, B_eff: Real) -> Real:
    """Return the share of its shortfall that weaker ground, z m below the base, takes."""
    return _WEAKENING * np.maximum(1 - z / (_WEAK_REACH * B_eff), 0)


def widening(stratum: Stratum) -> float:
    """Return the width in m that the loaded area gains through a stratum."""
    return _WIDENING * float(Friction.capped(stratum.material.phi).tan) * stratum.thickness


def thrust(profile: Profile, stratum: Stratum) -> float:
    """Return the horizontal load in kN/m that the plug's face sheds into a stratum."""
    root_Kp = float(Friction.capped(stratum.material.phi).root_Kp)
    friction = (root_Kp**2 - root_Kp**-2) * _stress_integral(profile, stratum)
    return _THRUST * (friction + 2 * stratum.material.c * root_Kp * stratum.thickness)


def mixed_gain(upper: Capacity, stratum: Stratum) -> Real:
    """Return what an upper stratum adds to a general shear failure that passes through it."""
    return (_MIXED * net(upper) + upper.terms.c) * stratum.thickness / upper.B_eff


def _lacking(lower: Capacity, upper: Capacity, stratum: Stratum, D: float, widths: float) -> Real:
    length = widths * upper.B_eff
    share = length / (length + stratum.top - D) - length / (length + stratum.bottom - D)
    return share * np.maximum(lower.terms.c - upper.terms.c, 0)


def mixed_loss(lower: Capacity, upper: Capacity, stratum: Stratum, D: float) -> Real:
    """Return the part of a lower layer's cohesion term that an upper stratum cannot pass on."""
    return _lacking(lower, upper, stratum, D, _COVER_DEPTH)


def roof_loss(lower: Capacity, upper: Capacity, stratum: Stratum, D: float) -> Real:
    """Return the part of that term that gives no squeezing, since the stratum spreads with it."""
    return _lacking(lower, upper, stratum, D, _ROOF_DEPTH)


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
        prandtl * (1 - _SHALLOWER * _weight_share(capacity)) / (1 + capacity.B_eff / capacity.L_eff)
    )


def _weight_share(capacity: Capacity) -> Real:
    return np.minimum(np.maximum(divide(capacity.terms.gamma, capacity.q_lim, 0), 0), 1)


def share_above(depth: float, reach: Real, stratum: Stratum) -> Real:
    """Return the share of a stratum's mechanism above a depth. It fades out at its reach."""
    x = np.minimum(depth / reach, 1)
    return ((3 * x - x**3) / 2) ** _locking(stratum)


def share_of_cover(z: float, capacity: Capacity, stratum: Stratum) -> Real:
    """Return the share of the mechanism of a cover, sliding on a stratum, above a depth z."""
    x = np.minimum(z / capacity.B_eff + z / capacity.L_eff, 1)
    return x ** (2 * _locking(stratum))


def _locking(stratum: Stratum) -> Real:
    return 1 + _LOCKING * Friction.capped(stratum.material.phi).tan


def under_a_seam(carried_down: Real, at_base: Real) -> Real:
    """Return a lower soil's pressure in punching. It keeps half its gain from the greater depth."""
    return np.minimum(carried_down, (carried_down + at_base) / 2)


def squeezing(surplus: Real, share: Real, scale: Real) -> Real:
    """Return what a layer that holds a share of the mechanism gains from the surplus under it."""
    return (1 - share) * surplus * divide(scale, scale + share * surplus, 0)


def squeezing_factor(own: Capacity, stratum: Stratum) -> Real:
    """Return the multiple of a layer's net capacity in m, the scale of its gain."""
    return _SQUEEZING * Friction.capped(stratum.material.phi).root_Kp * (1 + _weight_share(own))


def squeezing_scale(
    factor: Real, capacity: Capacity, lost: Real, side_shear: Real, reserve: Real
) -> Real:
    """Return m, for the footing at the level of `capacity`, under a roof that costs it `lost`."""
    held = np.maximum(net(capacity) - lost, 0)
    return (factor * held + _HELD_DOWN * side_shear) * np.maximum(reserve, 0)
