"""Layered ground: a failure in each layer below the base, and the least of them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geonb._checks import Array, Real, some
from geonb.bearing import _mechanisms as parts
from geonb.bearing._below import corrected, held_by_cover, is_felt, standings
from geonb.bearing._governing import least
from geonb.bearing._levels import Level, Plug, level_at, plugs_on
from geonb.bearing._problem import Problem
from geonb.bearing._result import Capacity, Mode
from geonb.bearing._strata import Site, Stratum

_Ground = Sequence[tuple[Stratum, Level]]


def layered(problem: Problem, *, site: Site, strata: Sequence[Stratum], checked: bool) -> Capacity:
    """Return the least capacity of the mechanisms in all strata."""
    if problem.V is None and some(problem.H) and any(s.material.phi for s in strata[1:]):
        problem = replace(problem, V=_limit_load(problem, site, strata, checked))
    level = partial(level_at, problem, site, strata[0].material)
    # The footing at its own depth, as if each stratum's soil were the only one below it.
    alone = [level(s.material, site.D, Plug(), checked=checked and s is strata[0]) for s in strata]
    plugs = plugs_on(problem, site, strata, alone)

    ground, modes, carried = list(zip(strata, alone, strict=True)), [], []
    lacking = [_lacking(own, ground[:k], site.D) for k, own in enumerate(alone)]
    covered = [own.at_base - less for own, less in zip(alone, lacking, strict=True)]
    at_base = standings(strata, alone, covered, site.D)
    for k, (stratum, own, plug) in enumerate(zip(strata, alone, plugs, strict=True)):
        levels, at_top = alone, at_base
        if k:
            # The footing carried down to this stratum, in its soil and in each one that it feels.
            felt = strata[k:] if is_felt(strata[k:], own, site.D) else [stratum]
            levels = [level(s.material, stratum.top, plug) for s in felt]
            lower = zip(levels[1:], alone[k + 1 :], strict=False)
            pressures = [parts.under_a_seam(x.at_base, y.at_base) for x, y in lower]
            at_top = standings(felt, levels, [levels[0].at_base, *pressures], site.D)
        if not problem.size:
            carried.append(levels)
        punching = _punching(problem, site, stratum, levels[0])
        mixed = _mixed(site, stratum, own, ground[:k], lacking[k])
        if k + 1 < len(strata):
            reach = parts.reach(own.capacity, stratum)
            scale = partial(_scale, stratum, own, plug, ground[:k], site.D)
            on_plug = scale(levels[0])
            punching = corrected(punching, at_top, reach, on_plug)
            if k:
                punching = held_by_cover(punching, at_top, plug, site.D, on_plug)
                mixed = corrected(mixed, at_base[k:], reach, scale(own))
        # In the layer under the base, mixed shear is the same mechanism.
        modes += [_named(punching), mixed] if k else [_named(punching)]
    found = least(problem, modes)
    if found._basis is None:
        return found
    basis = replace(found._basis, site=site, strata=strata, alone=alone, on_plug=carried)
    return replace(found, _basis=basis)


def _lacking(own: Level, upper: _Ground, D: float) -> Real:
    """Return the part of a soil's cohesion term that the strata above it cannot pass on."""
    return sum(parts.mixed_loss(own.capacity, x.capacity, s, D) for s, x in upper)


def _scale(
    stratum: Stratum, own: Level, plug: Plug, upper: _Ground, D: float, level: Level
) -> Real:
    """Return the scale of a stratum's gain by squeezing, for the footing at `level`."""
    lost = sum(parts.roof_loss(own.capacity, x.capacity, s, D) for s, x in upper)
    factor = parts.squeezing_factor(own.capacity, stratum)
    return parts.squeezing_scale(factor, level.capacity, lost, plug.side_shear, level.reserve)


def _named(mode: Mode) -> Mode:
    squeezed = mode.squeezing > mode.weakening
    if not some(squeezed):
        return mode
    return replace(mode, mechanism=np.where(squeezed, "squeezing", mode.mechanism))


def _punching(problem: Problem, site: Site, stratum: Stratum, level: Level) -> Mode:
    """Return the failure of a stratum under a plug, or under the footing itself."""
    base, plug, deep = problem.base, level.plug, stratum.top > site.D
    area_ratio = (1 + plug.widening / base.B_eff) * (1 + plug.widening / base.L_eff)
    spread = (area_ratio - 1) * parts.net(level.capacity)
    confinement = parts.confinement(plug.cohesive_shear, level.capacity, level.reserve)
    q_lim = np.maximum(level.at_base + spread + plug.side_shear + confinement, 0)
    mechanism: Real = "punching" if deep else "general shear"
    if deep and some(slides := level.reserve < 0):
        q_lim, mechanism = np.where(slides, 0, q_lim), np.where(slides, "sliding", mechanism)
    return Mode(
        layer=stratum.layer,
        mechanism=mechanism,
        capacity=level.capacity,
        depth=stratum.top - site.D,
        thickness=stratum.thickness,
        spread=spread,
        side_shear=plug.side_shear,
        confinement=confinement,
        plug_weight=level.plug_weight,
        water=level.water,
        q_lim=q_lim,
    )


def _mixed(site: Site, stratum: Stratum, own: Level, upper: _Ground, lacking: Real) -> Mode:
    """Return the general shear failure that passes through the upper strata into this one."""
    part = sum(parts.mixed_gain(level.capacity, above) for above, level in upper) - lacking
    return Mode(
        layer=stratum.layer,
        mechanism="mixed shear",
        capacity=own.capacity,
        depth=stratum.top - site.D,
        thickness=stratum.thickness,
        upper_layers=part,
        water=own.water,
        q_lim=np.maximum(own.at_base + part, 0),
    )


def _limit_load(problem: Problem, site: Site, strata: Sequence[Stratum], checked: bool) -> Array:
    """Return the V at which the footing fails, for deeper sand when V itself is not given."""
    V = layered(problem, site=site, strata=strata[:1], checked=checked).R_lim
    for _ in range(30):
        trial = replace(problem, V=np.maximum(V, 1e-9))
        V = layered(trial, site=site, strata=strata, checked=False).R_lim
    return np.maximum(V, 1e-9)
