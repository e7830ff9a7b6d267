"""Solve slices with the passive forces that the friction on their bases allows."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from geonb._checks import Array, Real
from geonb.slope._envelopes import curved
from geonb.slope._frame import Frame
from geonb.slope._reinforcement_forces import passive
from geonb.slope._slices import Slices
from geonb.slope._solvers import Status

if TYPE_CHECKING:
    from geonb.slope._solve import Solved

# The most rounds, and the share of F by which the F behind ψ may differ from it.
_ALONE, _IN_A_BATCH = (30, 1e-7), (4, 5e-3)


def dilated(
    solve: Callable[[Slices], "Solved"], frame: Frame, s: Slices, cracked: Real
) -> "Solved":
    """Solve reinforced slices whose mass leaves each base at ψ, where tan ψ = tan φ / max(F, 1).

    A pull at θ to a base helps as F cos θ + sin θ tan φ. With ψ = φ it would harm where F > 1.
    A curved envelope has ψ = 0, since its slope is not known until the stresses are.
    """
    crossings = passive(frame, s, cracked) if frame.section.reinforcement else None
    if crossings is None:
        return solve(s)
    straight = np.array([not curved(soil) for soil in frame.section.soils])
    friction = s.friction * straight.take(s.layer) + np.zeros(s.b.shape)

    def at(F: Array) -> Slices:
        tried = s._replace(dilation=friction / F[:, None])
        return tried._replace(passive=crossings.loads(tried))

    bracket = _Bracket(len(s.b))
    used = at(bracket.trial)
    solved = solve(used)
    rounds, tolerance = _ALONE if len(s.b) == 1 else _IN_A_BATCH
    for _ in range(rounds):
        sound = solved.solution.status <= Status.STEEP_TOE
        F = np.where(sound, np.maximum(solved.solution.F, 1), bracket.trial)
        better = at(bracket.narrowed(F, tolerance))
        if np.array_equal(better.passive, used.passive):
            break
        used, solved = better, solve(better)
    return solved


class _Bracket:
    """The F that gives itself back, by false position. Putting F back in would swing about it."""

    def __init__(self, size: int) -> None:
        self.trial, self._last = np.ones(size), np.zeros(size)
        # The trials below and above the answer, and by how much each missed.
        self.low, self.high = np.full((2, 2, size), np.nan)

    def narrowed(self, F: Array, tolerance: float) -> Array:
        """Return the next trial, given the F that the last one led to."""
        miss = F - self.trial
        rose = miss > 0
        # An end that is kept twice counts for half, so that both ends close in.
        self.high[1, rose & (self.low[0] == self._last)] /= 2
        self.low[1, ~rose & (self.high[0] == self._last)] /= 2
        self.low = np.where(rose, [self.trial, miss], self.low)
        self.high = np.where(rose, self.high, [self.trial, miss])
        (low, under), (high, over) = self.low, self.high
        between = low + (high - low) * under / (under - over)
        following = np.where(np.isnan(between), F, between)
        self._last = self.trial
        self.trial = np.where(abs(miss) > tolerance * F, following, self.trial)
        return self.trial
