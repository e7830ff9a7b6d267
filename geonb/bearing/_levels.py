"""The general formula for a footing carried down, on a plug of soil, to some level."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from geonb._checks import Real, divide, some
from geonb.bearing import _mechanisms as parts
from geonb.bearing._corrections import FRICTIONAL
from geonb.bearing._factors import Friction
from geonb.bearing._formula import general, horizontal_load
from geonb.bearing._problem import Problem, Soil
from geonb.bearing._result import Capacity
from geonb.bearing._soil import stresses
from geonb.bearing._strata import Material, Site, Stratum
from geonb.ground import Profile, Stresses


@dataclass(frozen=True)
class Plug:
    """The ground between the base and some depth, pushed down with the footing."""

    side_shear: Real = 0.0  # kPa on the effective area
    cohesive_shear: Real = 0.0  # the part of that which cohesion gives
    widening: Real = 0.0  # m
    passive: Real = 0.0  # kN that the ground in front can take, less the plug's own inertia
    spreading: Real = 0.0  # kPa on the effective area, to push it apart instead
    softness: float = 0.0  # m: the sum of h/K_p


@dataclass(frozen=True)
class Gain:
    """What the depth factors add, in kPa, to a strip under a vertical load."""

    strip: Capacity
    amount: Real


@dataclass(frozen=True)
class Cover:
    """The share of that gain which the ground above the base supplies.

    For one footing under other soils, `own` is the failing soil's gain and `gains` are theirs.
    """

    share: Real = 1.0
    own: Gain | None = None
    gains: Sequence[tuple[Stratum, Gain]] = ()


@dataclass(frozen=True)
class Level:
    """The footing as if it stood on a plug, at some depth in one layer."""

    capacity: Capacity
    plug: Plug
    plug_weight: Real
    water: float
    reserve: Real  # the share of the grip that the horizontal load leaves; below 0 it slides
    cover: Cover

    @property
    def at_base(self) -> Real:
        return self.capacity.q_lim - self.plug_weight + self.water


def plugs_on(
    problem: Problem, site: Site, strata: Sequence[Stratum], alone: Sequence[Level]
) -> list[Plug]:
    """Return the plug that rests on each stratum."""
    base = problem.base
    perimeter = 2 / base.B_eff + 2 / base.L_eff  # per unit of area
    support = 1 - np.tan(np.radians(problem.slope))
    _, across = horizontal_load(*problem.horizontal, base.turn)
    front = support**2 * parts.face(base, across)  # squared, it is near Coulomb's share
    plugs = [Plug()]
    for stratum, level in zip(strata[:-1], alone, strict=False):
        share = support * np.sqrt(np.maximum(level.reserve, 0))
        top, bottom = (_stresses_at(site.profile, z).total for z in (stratum.top, stratum.bottom))
        inertia = problem.kh_soil * base.area * (bottom - top)
        passive = front * parts.passive_force(site.profile, stratum, problem.kh_soil)
        above = plugs[-1]
        plugs.append(
            Plug(
                above.side_shear
                + share * perimeter * parts.side_force(site.profile, stratum, base),
                above.cohesive_shear + share * perimeter * parts.side_cohesion(stratum),
                above.widening + share * parts.widening(stratum),
                above.passive + passive - inertia,
                above.spreading + share * perimeter * parts.spreading_force(site.profile, stratum),
                above.softness + parts.softness(stratum),
            )
        )
    return plugs


def level_at(
    problem: Problem,
    site: Site,
    first: Material,
    material: Material,
    z: float,
    plug: Plug,
    *,
    checked: bool = False,
) -> Level:
    """Return the footing at depth z in a material. `first` is the material under the base."""
    beside = _stresses_at(site.profile, site.D)
    problem = _as_seen_by(problem, first, material, beside.pore)
    soil = _soil(problem, site, material, z, checked=checked)
    grip = problem.base.area * material.c + (0 if problem.V is None else problem.V * soil.phi.tan)
    H, resistance = problem.H, grip
    if z > site.D and some(H):
        # The layer and the ground in front of the plug share the load as they could resist it.
        resistance = grip + np.maximum(plug.passive, 0)
        problem = problem.with_horizontal(divide(grip, resistance, 1))
    cover = Cover()
    if "depth" in FRICTIONAL[problem.method] and problem.depth_factors != "none" and site.D > 0:
        share = parts.depth_share(z - site.D, problem.base.B_eff, site.D)
        cover = _cover(problem, site, material, z)
        soil = replace(soil, cover=share * cover.share)
    capacity = general(problem, soil, checked=checked, broadcast=False)

    weight = soil.q - (beside.total if material.undrained else beside.effective)
    if weight > 0:
        # The ground beside the plug balances it, whatever the factors do to the surcharge term.
        weight = weight * np.minimum(capacity.terms.q / soil.q, 1)
    water = 0.0
    if material.undrained != first.undrained:
        water = beside.pore if first.undrained else 0.0 - beside.pore
    reserve = 1 - divide(H, resistance, np.where(H > 0, np.inf, 0))
    return Level(capacity, plug, weight, water, reserve, cover)


@lru_cache(maxsize=256)
def _stresses_at(profile: Profile, z: float) -> Stresses:
    """Every mechanism of every check on one ground asks for the same few depths."""
    return profile.stresses(z)


def _soil(problem: Problem, site: Site, material: Material, z: float, *, checked: bool) -> Soil:
    profile = site.profile
    here = _stresses_at(profile, z)
    weights = (material.gamma, material.gamma_sat, profile.water_depth, profile.gamma_w)
    gamma, gamma_sat, water_depth, gamma_w = map(np.asarray, weights)
    _, _, gamma_below = stresses(
        D=np.asarray(z),
        B_eff=problem.base.B_eff,
        gamma=gamma,
        gamma_sat=gamma_sat,
        water_depth=water_depth,
        gamma_w=gamma_w,
        total=material.undrained,
    )
    friction = Friction.of(material.phi) if checked else Friction.capped(material.phi)
    q = here.total if material.undrained else here.effective
    return Soil(friction, material.c, material.undrained, q, here.pore, gamma_below)


def _cover(problem: Problem, site: Site, material: Material, z: float) -> Cover:
    """Return the share of the depth factors' gain that the ground above the base can supply.

    Each layer there supplies, for its part of D, at most the gain it would have itself. Together
    they supply no greater a share than they have of the material's shear strength.
    """
    cover = site.cover()
    if [s.material for s in cover] == [material] * len(site.profile.spans(0, site.D)):
        return Cover()
    zero = np.zeros(())
    width = problem.width
    strip = replace(
        problem,
        base=replace(problem.base, B_eff=width, L_eff=np.inf, area=width, turn=0.0),
        H_B=zero, H_L=zero, V=None, inertia=None, tilt=zero, slope=zero, kh_soil=zero,
        shear_modulus=None, large_footing=False, size=width.shape,
    )  # fmt: skip

    def gain(of: Material) -> Gain:
        weighed = replace(of, gamma=material.gamma, gamma_sat=material.gamma_sat)
        soil = _soil(strip, site, weighed, z, checked=False)
        deep = general(strip, soil, checked=False)
        bare = general(strip, replace(soil, cover=0.0), checked=False)
        return Gain(deep, deep.q_lim - bare.q_lim)

    def strength(layers: Iterable[Stratum]) -> Real:
        return sum(parts.side_force(site.profile, each, strip.base) for each in layers)

    own, gains = gain(material), [(s, gain(s.material)) for s in cover]
    shares = (s.thickness * np.minimum(divide(g.amount, own.amount, 1), 1) for s, g in gains)
    as_strong = strength(replace(each, material=material) for each in cover)
    share = np.minimum(sum(shares) / site.D, divide(strength(cover), as_strong, 1))
    return Cover(share) if problem.size else Cover(share, own, gains)


def _as_seen_by(problem: Problem, first: Material, material: Material, u: float) -> Problem:
    """Return the problem with V in the material's own kind of stress."""
    if problem.V is None or u == 0 or material.undrained == first.undrained:
        return problem
    uplift = u * problem.base.area
    if material.undrained:
        return replace(problem, V=problem.V + uplift)
    return replace(problem, V=np.maximum(problem.V - uplift, 1e-9))
