"""Where bars and piles cross a batch of surfaces, and the loads that they put on the slices."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geonb._checks import Array, Real
from geonb._results import Result, quantity
from geonb.slope._frame import Frame
from geonb.slope._reinforcement import Pile
from geonb.slope._reinforcement_bond import Bar, bars
from geonb.slope._slices import Slices

# A surface this close (m) to a bar's line runs along it, and leaves it in the ground below.
_TOUCH = 1e-7
# A crossing this close (m) to an end of the bar is none.
_END = 1e-5
# A passive bar fades within this angle (degrees) of the normal to the movement, so F has no step.
FADE = 5.0
# An active bar that drives a mass from within this length (m) of its head fails it in bearing.
PLATE = 1.0
_BAR_LIMITS = ("compression", "prestress", "bar", "pull-out", "head", "angle")
_OF_THE_BAR = slice(1, 5)  # those that do not depend on the movement
_PILE_LIMITS = ("not crossed", "shear", "soil", "embedment")


@dataclass(frozen=True, kw_only=True)
class BarForce(Result):
    """What a bar or a row of piles gives where a slip surface crosses it.

    `index` is its place in `section.reinforcement` and `slice` that of the slice it loads, both
    from 0. `limit` names what sets the force: "bar", "prestress", "pull-out" (the bond towards the
    tail), "head" (the plate and the bond towards it) or "angle" (a passive bar that the slide
    barely stretches); for piles "shear", "soil" (flowing between them above the surface) or
    "embedment" (the same below). It gives nothing if `limit` is "compression" or "not crossed".
    """

    index: int
    name: str
    kind: str | None
    passive: bool
    limit: str = "not crossed"
    slice: int | None = None
    x: float | None = quantity("m", "where it is crossed", default=None)
    y: float | None = quantity("m", "level of the crossing", default=None)
    distance: float | None = quantity("m", "from the head to the crossing", "s", default=None)
    force: float = quantity("kN/m", "the most that it can give there", "T", default=0.0)
    mobilised: float = quantity("kN/m", "T if active, T/F if passive", "P", default=0.0)
    fx: float = quantity("kN/m", "P on the mass, towards +x", "P_x", default=0.0)
    fy: float = quantity("kN/m", "P on the mass, upwards", "P_y", default=0.0)

    def _title(self) -> str:
        return f"{self.name or f'Reinforcement {self.index + 1}'}: {self.limit}"


class _Crossings(NamedTuple):
    """One entry for each crossing of one bar, in order of surface and then from head to tail."""

    row: Real
    column: Real
    station: Real
    x: Real
    y: Real
    limits: Array  # by cause and crossing; the least is the force
    pull_x: Array  # the unit vector of the force on the mass
    pull_y: Array
    stretch: Array  # the cosine of the angle between the bar and the movement; 0 for a pile
    moving: Array  # the slope of that movement
    leaving: Array  # +1 where the bar leaves the mass on its way to the tail, −1 where it enters


class Passive(NamedTuple):
    """Every crossing of a passive bar or pile, so that its force can be found for any dilation."""

    row: Real
    column: Real
    whole: Array  # V, H and couple, by crossing, before any fade
    share: Array  # what the fade leaves, without dilation
    # The unit vector along the bar, out of the mass. It is zero if dilation cannot stretch it.
    out_x: Array
    out_y: Array

    def loads(self, s: Slices) -> Array:
        """Return the loads on slices that have the dilation given in them."""
        where = self.row, self.column
        lifted = _dilating(s.t[where], s.dilation[where])
        share = np.maximum(self.share, _unfaded(_stretch(self.out_x, self.out_y, lifted)))
        return _on_slices(s, where, self.whole * share)


def with_active(frame: Frame, s: Slices, cracked: Real) -> Slices:
    """Return the slices with the active forces among their loads."""
    crossed = _crossed(frame, s, cracked, passive=False)
    if not crossed:
        return s
    loads, at_plate = [], np.zeros(len(s.b), dtype=bool)
    for _, at in crossed:
        force = at.limits.min(axis=0)
        at_plate[at.row[(force > 0) & (at.stretch < 0) & (at.station < PLATE)]] = True
        loads.append(_on_slices(s, (at.row, at.column), _loads(s, at, force)))
    return s.with_bars(np.sum(loads, axis=0))._replace(at_plate=at_plate)


def passive(frame: Frame, s: Slices, cracked: Real) -> Passive | None:
    """Return the passive crossings of slices that have no dilation yet, if there are any."""
    parts = []
    for bar, at in _crossed(frame, s, cracked, passive=True):
        if isinstance(bar.member, Pile):
            force, share, stiff = at.limits.min(axis=0), np.ones(len(at.row)), False
        else:
            force, share = at.limits[_OF_THE_BAR].min(axis=0), _unfaded(at.stretch)
            stiff = not bar.member.flexible
        out = np.outer(bar.along, at.leaving if stiff else 0 * at.leaving)
        parts.append((at.row, at.column, _loads(s, at, force), share, *out))
    if not parts:
        return None
    return Passive(*(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)))


def _crossed(frame: Frame, s: Slices, cracked: Real, passive: bool) -> list[tuple[Bar, _Crossings]]:
    outline = _outline(frame, s, cracked)
    chosen = (bar for bar in bars(frame) if bar.member.passive == passive)
    return [(bar, at) for bar in chosen if (at := _crossings(bar, s, *outline)) is not None]


def _loads(s: Slices, at: _Crossings, force: Array) -> Array:
    """Return the V, H and couple that a force at each crossing puts on its slice."""
    where, fx, fy = (at.row, at.column), force * at.pull_x, force * at.pull_y
    couple = (at.x - s.x[where] - s.b[where] / 2) * fy - (at.y - s.ym[where]) * fx
    return np.array([-fy, -fx, couple])


def _on_slices(s: Slices, where: tuple[Real, Real], loads: Array) -> Array:
    """Sum the crossings' loads by surface, kind of load, and slice."""
    summed = np.zeros((len(s.b), 3, s.b.shape[1]))
    for k, load in enumerate(loads):
        np.add.at(summed[:, k], where, load)
    return summed


def listed(frame: Frame, s: Slices, cracked: Real, F: float) -> tuple[BarForce, ...]:
    """Return the force of each bar on one surface, in the section's own axes."""
    found = []
    for index, bar in enumerate(bars(frame)):
        member, at = bar.member, _crossings(bar, s, *_outline(frame, s, cracked))
        names = _PILE_LIMITS if isinstance(member, Pile) else _BAR_LIMITS
        idle = BarForce(index=index, name=member.name, kind=member.kind, passive=member.passive)
        if at is None:
            found.append(idle)
            continue
        for i, column in enumerate(at.column.tolist()):
            force = float(at.limits[:, i].min())
            mobilised = force / F if member.passive else force
            x, y = frame.world(at.x[i], at.y[i])
            crossed = replace(
                idle,
                limit=names[at.limits[:, i].argmin()],
                slice=column if frame.sign > 0 else s.b.size - 1 - column,
                x=float(x),
                y=float(y),
                distance=float(at.station[i]),
                force=force,
                mobilised=mobilised,
                fx=float(frame.sign * mobilised * at.pull_x[i]) + 0.0,
                fy=float(mobilised * at.pull_y[i]) + 0.0,
            )
            found.append(crossed)
    return tuple(found)


def _outline(frame: Frame, s: Slices, cracked: Real) -> tuple[Array, Array]:
    """Return the line that parts the mass from the ground: the bases, and then the crack."""
    if frame.section.crack is None:
        return s.x, s.y
    top = s.y[:, -1] + frame.section.crack.depth * cracked
    return np.column_stack([s.x, s.x[:, -1]]), np.column_stack([s.y, top])


def _crossings(bar: Bar, s: Slices, x: Array, y: Array) -> _Crossings | None:
    (x0, y0), (ux, uy), length = bar.head, bar.along, bar.member.length
    sense = 1 if ux >= 0 else -1
    over = sense * ((y - y0) * ux - (x - x0) * uy) + _TOUCH
    above = over > 0
    row, piece = np.nonzero(above[:, 1:] != above[:, :-1])
    start, end = (row, piece), (row, piece + 1)
    share = np.clip((over[start] - _TOUCH) / (over[start] - over[end]), 0, 1)
    px, py = (a[start] + share * (a[end] - a[start]) for a in (x, y))
    station = (px - x0) * ux + (py - y0) * uy
    (kept,) = np.nonzero((station > _END) & (station < length - _END))
    if not len(kept):
        return None
    kept = kept[np.lexsort((station[kept], row[kept]))]
    leaving = np.where(above[end], sense, -sense)[kept]
    row, piece, station, px, py = (a[kept] for a in (row, piece, station, px, py))
    column = np.minimum(piece, s.b.shape[1] - 1)
    t = s.t[row, column]

    # Bond counts only as far as the next crossing: beyond it, it holds the other body.
    shared = row[1:] == row[:-1]
    first, last = ~np.append(False, shared), ~np.append(shared, False)
    to_head = bar.bond(np.where(first, 0, np.append(0, station[:-1])), station)
    to_tail = bar.bond(station, np.where(last, length, np.append(station[1:], 0)))

    member = bar.member
    limits: list[Real]
    if isinstance(member, Pile):
        acts = last & (leaving > 0) & (piece == column)
        limits = [_unless_none(member.shear), to_head, to_tail]
        against = np.where(ux * t - uy >= 0, 1, -1)
        pull_x, pull_y = -uy * against, ux * against
        stretch, moving = np.zeros(len(row)), t
    else:
        cos = 1 / np.sqrt(1 + t * t)
        moving = _movement(s, row, t)
        stretch = leaving * _stretch(ux, uy, moving)
        # A sheet that turns along the base adds no friction to it.
        if member.passive and not member.flexible and np.ndim(s.dilation):
            lifted = _dilating(t, s.dilation[row, column])
            further = leaving * _stretch(ux, uy, lifted)
            moving = np.where(further > stretch, lifted, moving)
            stretch = np.maximum(stretch, further)
        # An active force is there before the slide, so it pulls even where that harms.
        acts = (stretch > 0) | (not member.passive)
        to_head = to_head + np.where(first, _unless_none(member.head_force), 0)
        limits = [_unless_none(member.prestress), member.force, to_tail, to_head]
        if member.passive:
            full = np.min(np.broadcast_arrays(*limits), axis=0)
            limits.append(full * _unfaded(stretch))
        turned = member.flexible & (stretch > 0)
        pull_x = np.where(turned, cos, leaving * ux)
        pull_y = np.where(turned, t * cos, leaving * uy)
    every = np.array(np.broadcast_arrays(np.where(acts, np.inf, 0), *limits))
    return _Crossings(row, column, station, px, py, every, pull_x, pull_y, stretch, moving, leaving)


def _stretch(x: Real, y: Real, moving: Array) -> Array:
    """Return the cosine of the angle between a unit vector and a movement of some slope."""
    return (x + y * moving) / np.sqrt(1 + moving * moving)


def _unfaded(stretch: Array) -> Array:
    return np.clip(stretch / np.sin(np.radians(FADE)), 0, 1)


def _movement(s: Slices, row: Real, t: Array) -> Array:
    """Return the slope along which the mass moves, at bases of slope t.

    A circle turns, so it moves along each base. Any other mass moves out along its main surface,
    for which the chord stands, and draws away from a steeper scarp behind it.
    """
    if s.rotates:
        return t
    return np.minimum(t, (s.y[row, -1] - s.y[row, 0]) / (s.x[row, -1] - s.x[row, 0]))


def _dilating(t: Array, dilation: Array) -> Array:
    """Return the slope of a movement at ψ to bases of slope t, but no flatter than level.

    A rising toe keeps its own slope, so that dilation stretches no bar which the toe pushes on.
    """
    falling = np.maximum(t, 0)
    return np.minimum(t, np.maximum((falling - dilation) / (1 + falling * dilation), 0))


def _unless_none(limit: float | None) -> float:
    return np.inf if limit is None else limit
