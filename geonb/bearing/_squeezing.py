"""The most that a thin layer can gain from stronger ground: what it would gain on rock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geonb._checks import Real, divide
from geonb.bearing import _mechanisms as parts
from geonb.bearing._factors import Friction
from geonb.bearing._levels import Level, Plug
from geonb.bearing._strata import Stratum

# Empirical: fitted to bounds from limit analysis of strips.
_SQUEEZING = 0.21  # of the net capacity, which gives the solution for clay between rough plates
_BY_WEIGHT = 1.5  # of r: how much more the self-weight term gains
_FLATTER = 0.25  # of r: how much faster a leaning load shortens a self-weight mechanism
_LOCKING = 3.3  # of tan φ: how much faster than 1/h a frictional layer gains as it thins
_HELD_DOWN, _HELD_BY_FRICTION = 0.55, 13  # of the side shear, and of that times tan φ
_EDGE_STRENGTH, _EDGE_DEPTH = 0.05, 3  # of n/γ and of its top's depth: such a layer passes on half
_COVER_REACH = 0.25  # of K_p B: a thinner cover than this is itself squeezed
_SEAM_GRIP = 0.02  # of the seam's net capacity, with which it holds a thin cover back


@dataclass(frozen=True)
class Squeezed:
    """A stratum under a plug. `own` is the footing on its soil, at the footing's own depth."""

    stratum: Stratum
    own: Level
    plug: Plug
    D: float
    reserve: Real  # the share of the grip that the horizontal load leaves, in this mechanism

    @cached_property
    def reach(self) -> Real:
        """A leaning load makes the mechanism shallower. For clay, the square root is exact."""
        power = 0.5 + _FLATTER * parts.weight_share(self.own.capacity)
        return parts.reach(self.own.capacity, self.stratum) * np.maximum(self.reserve, 0) ** power

    def passed_on(self, floor: Stratum) -> Real:
        """Return the share of a floor's rise in strength that counts, as the edges give way."""
        height = parts.net(self.own.capacity) / self.stratum.material.gamma
        length = _EDGE_STRENGTH * height + _EDGE_DEPTH * self.stratum.top
        return length / (length + floor.top - self.stratum.top)

    def on_rock(self, level: Level, floors: Sequence[Stratum]) -> Iterator[Real]:
        """Yield the gain if each floor in turn were rock, for the footing at `level`."""
        roof = parts.roof_share(self.stratum.top - self.D, level.capacity.B_eff)
        held = (_HELD_DOWN + _HELD_BY_FRICTION * self._tan_phi) * self.plug.side_shear
        scale = roof * self._plain_scale(level) + held * np.maximum(level.reserve, 0)
        for floor in floors:
            yield scale * self._thinness(floor.top - self.stratum.top)

    def under_cover(
        self, level: Level, floors: Sequence[Stratum], plugs: Sequence[Plug]
    ) -> Iterator[Real]:
        """Yield the same, as far as the cover holds on the stratum. `plugs` rest on the floors."""
        x, holds = level.capacity, self.plug.spreading
        thick_cover = np.maximum(holds - self.plug.side_shear, 0)
        # It is the seam's grip that holds a thin cover back, and a horizontal load uses that up.
        scale = (self._locking * holds + _SEAM_GRIP * parts.net(x)) * np.maximum(level.reserve, 0)
        for floor, plug, gain in zip(floors, plugs, self.on_rock(level, floors), strict=True):
            thin_cover = scale / (plug.softness * (1 / x.B_eff + 1 / x.L_eff) / _COVER_REACH) ** 3
            # Without this, the upper half of a layer would limit what the lower half gains.
            from_the_base = self._plain_scale(level) * self._thinness(floor.top - self.D)
            yield np.minimum(gain, thick_cover + np.maximum(thin_cover, from_the_base))

    @property
    def _tan_phi(self) -> Real:
        return Friction.capped(self.stratum.material.phi).tan

    @property
    def _locking(self) -> Real:
        return 1 + _LOCKING * self._tan_phi

    def _plain_scale(self, level: Level) -> Real:
        factor = _SQUEEZING * (1 + _BY_WEIGHT * parts.weight_share(self.own.capacity))
        return factor * parts.net(level.capacity) * np.maximum(level.reserve, 0)

    def _thinness(self, thickness: float) -> Real:
        """Return 1/t − 1, where t is the share of the mechanism within that thickness."""
        x = np.minimum(divide(thickness, self.reach, 1), 1)
        return ((3 * x - x**3) / 2) ** -self._locking - 1
