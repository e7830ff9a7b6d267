"""Layered ground: a failure in each layer below the base, and the least of them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geonb._checks import Array, Real, some
from geonb.bearing import _mechanisms as parts
from geonb.bearing._below import corrected, is_felt, standings
from geonb.bearing._governing import least
from geonb.bearing._levels import Level, Plug, level_at, plugs_on
from geonb.bearing._problem import Problem
from geonb.bearing._result import Capacity, Mode
from geonb.bearing._squeezing import Squeezed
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
    dragged = [
        parts.drag_share(strata[:k], s, problem.base.B_eff, site.D) for k, s in enumerate(strata)
    ]
    at_base = standings(strata, alone, dragged, site.D)
    for k, (stratum, own, plug) in enumerate(zip(strata, alone, plugs, strict=True)):
        levels, at_top = alone, at_base
        if k:
            # The footing carried down to this stratum, in its soil and in each one that it feels.
            end = len(strata) if is_felt(strata[k:], own, site.D) else k + 1
            levels = [level(s.material, stratum.top, plug) for s in strata[k:end]]
            at_top = standings(strata[k:end], levels, dragged[k:end], site.D)
        if not problem.size:
            carried.append(levels)
        punching = _punching(problem, site, stratum, levels[0], dragged[k])
        mixed = _mixed(site, stratum, own, ground[:k], dragged[k])
        if floors := strata[k + 1 :]:
            layer = Squeezed(stratum, own, plug, site.D, own.reserve)
            limits = layer.on_rock(own, floors)
            if k:
                mixed = corrected(mixed, at_base[k:], layer, limits)
                layer = replace(layer, reserve=levels[0].reserve)
                limits = layer.under_cover(levels[0], floors, plugs[k + 1 :])
            punching = corrected(punching, at_top, layer, limits)
        # In the layer under the base, mixed shear is the same mechanism.
        modes += [_named(punching), mixed] if k else [_named(punching)]
    found = least(problem, modes)
    if found._basis is None:
        return found
    basis = replace(found._basis, site=site, strata=strata, alone=alone, on_plug=carried)
    return replace(found, _basis=basis)


def _named(mode: Mode) -> Mode:
    squeezed = mode.squeezing > mode.weakening
    if not some(squeezed):
        return mode
    return replace(mode, mechanism=np.where(squeezed, "squeezing", mode.mechanism))


def _punching(problem: Problem, site: Site, stratum: Stratum, level: Level, dragged: Real) -> Mode:
    """Return the failure of a stratum under a plug, or under the footing itself."""
    base, plug, deep = problem.base, level.plug, stratum.top > site.D
    area_ratio = (1 + plug.widening / base.B_eff) * (1 + plug.widening / base.L_eff)
    spread = (area_ratio - 1) * parts.net(level.capacity)
    confinement = parts.confinement(plug.cohesive_shear, level.capacity, stratum, level.reserve)
    drag = parts.drag(level.capacity, dragged)
    q_lim = np.maximum(level.at_base + spread + plug.side_shear + confinement - drag, 0)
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
        drag=drag,
        plug_weight=level.plug_weight,
        water=level.water,
        q_lim=q_lim,
    )


def _mixed(site: Site, stratum: Stratum, own: Level, upper: _Ground, dragged: Real) -> Mode:
    """Return the general shear failure that passes through the upper strata into this one."""
    part = sum(parts.mixed_gain(level.capacity, above) for above, level in upper)
    drag = parts.drag(own.capacity, dragged)
    return Mode(
        layer=stratum.layer,
        mechanism="mixed shear",
        capacity=own.capacity,
        depth=stratum.top - site.D,
        thickness=stratum.thickness,
        drag=drag,
        upper_layers=part,
        water=own.water,
        q_lim=np.maximum(own.at_base + part - drag, 0),
    )


def _limit_load(problem: Problem, site: Site, strata: Sequence[Stratum], checked: bool) -> Array:
    """Return the V at which the footing fails, for deeper sand when V itself is not given."""
    V = layered(problem, site=site, strata=strata[:1], checked=checked).R_lim
    for _ in range(30):
        trial = replace(problem, V=np.maximum(V, 1e-9))
        V = layered(trial, site=site, strata=strata, checked=False).R_lim
    return np.maximum(V, 1e-9)
