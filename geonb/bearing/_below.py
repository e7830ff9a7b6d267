"""What the ground below a failing layer takes from its pressure, or adds to it.

The loss and the gain each change by no more than the pressures that they compare, and the floors
only strengthen downwards. That is what keeps a weaker layer from raising the result.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geonb._checks import Real, divide, some
from geonb.bearing import _mechanisms as parts
from geonb.bearing._levels import Level, Plug
from geonb.bearing._result import Mode
from geonb.bearing._strata import Stratum


@dataclass(frozen=True)
class Standing:
    """How one stratum's soil compares with the others, with the footing at one level in each."""

    stratum: Stratum
    loss: Real  # to weaker ground below it
    left: Real  # its pressure, less that loss
    floor: Real  # the most that it holds up, before it is itself pushed into the ground below


def is_felt(strata: Sequence[Stratum], own: Level, D: float) -> bool:
    """Say whether the first of these strata can lose to the others, or gain from them."""
    if len(strata) == 1:
        return False
    near = parts.weakening_share(strata[1].top - D, own.capacity.B_eff) > 0
    return some(near) or some(strata[0].thickness < parts.reach(own.capacity, strata[0]))


def standings(
    strata: Sequence[Stratum], levels: Sequence[Level], pressures: Sequence[Real], D: float
) -> list[Standing]:
    """Compare the strata, from the last upwards. `pressures` are those before any loss."""
    found: list[Standing] = []
    weaker: list[tuple[Real, Real]] = []
    for stratum, level, pressure in reversed(list(zip(strata, levels, pressures, strict=True))):
        loss: Real = 0.0
        for share, below in weaker:
            loss = np.maximum(loss, share * (pressure - below))
        floor = left = pressure - loss
        if found:
            floor = np.minimum(left, found[0].floor + parts.mixed_gain(level.capacity, stratum))
        found.insert(0, Standing(stratum, loss, left, floor))
        if some((share := parts.weakening_share(stratum.top - D, level.capacity.B_eff)) > 0):
            weaker.append((share, level.at_base))
    return found


def corrected(mode: Mode, ground: Sequence[Standing], reach: Real, scale: Real) -> Mode:
    """Return a mode in the first stratum of `ground`, with its loss and its gain."""
    own = ground[0].stratum
    loss = np.minimum(ground[0].loss, mode.q_lim)
    gain = _gain(ground, lambda top: parts.share_above(top - own.top, reach, own), scale)
    q_lim = mode.q_lim - loss + gain
    return replace(mode, weakening=loss, reach=reach, squeezing=gain, q_lim=q_lim)


def held_by_cover(
    mode: Mode, ground: Sequence[Standing], plug: Plug, D: float, scale: Real
) -> Mode:
    """Limit a buried stratum's gain in punching to what its cover holds before it slides apart."""
    if not some(mode.squeezing > 0):
        return mode
    # The cover is then squeezed with the stratum, as one layer from the base down.
    own = ground[0].stratum
    of_soil = _gain(ground, lambda top: parts.share_above(top - D, mode.reach, own), scale)
    of_cover = _gain(
        ground, lambda top: parts.share_of_cover(top - D, mode.capacity, own), plug.spreading
    )
    gain = np.minimum(mode.squeezing, plug.spreading - plug.side_shear + of_soil + of_cover)
    return replace(mode, squeezing=gain, q_lim=mode.q_lim - mode.squeezing + gain)


def _gain(ground: Sequence[Standing], share_above: Callable[[float], Real], scale: Real) -> Real:
    """Return Δq: each rise in strength is passed up through the layer above it."""
    own, steps = ground[0], []
    surplus: Real = 0.0
    above: Real = 0.0
    for below in ground[1:]:
        share = share_above(below.stratum.top)
        if not some(share < 1):
            break
        rise = np.maximum(below.floor - own.left - surplus, 0)
        steps.append((rise, divide(share - above, 1 - above, 1)))
        surplus, above = surplus + rise, share
    gain: Real = 0.0
    for rise, share in reversed(steps):
        gain = parts.squeezing(rise + gain, share, scale)
    return gain
